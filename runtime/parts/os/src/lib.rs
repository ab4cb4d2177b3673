//! The system calls of the library whose flags or structs differ by target. As in C, a function
//! fails with -1 or null and sets `errno`.

#![no_std]

mod files;
mod folders;
mod machine;

flang_support::panic_handler!();

fn set_errno(errno: core::ffi::c_int) {
    // SAFETY: the C library gives each thread a valid location.
    unsafe { *libc::__errno_location() = errno };
}
