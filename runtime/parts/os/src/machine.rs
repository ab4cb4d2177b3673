//! The environment, and the processors that the program runs on.

use core::ffi::c_char;
use core::{mem, ptr};

unsafe extern "C" {
    static mut environ: *const *const c_char;
}

/// The `NAME=value` at `index`, or null if that is the count of variables.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_environment_entry(index: usize) -> *const c_char {
    // SAFETY: the array ends in null, and the caller has seen none before `index`.
    unsafe {
        let entries = environ;
        if entries.is_null() { ptr::null() } else { *entries.add(index) }
    }
}

#[unsafe(no_mangle)]
extern "C" fn flang_architecture() -> *const c_char {
    if cfg!(target_arch = "aarch64") { c"aarch64" } else { c"x86_64" }.as_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn flang_processor_count() -> usize {
    // SAFETY: the set is plain data, and its size is the one given.
    let count = unsafe {
        let mut allowed: libc::cpu_set_t = mem::zeroed();
        match libc::sched_getaffinity(0, size_of_val(&allowed), &raw mut allowed) {
            0 => libc::CPU_COUNT(&allowed).into(),
            _ => libc::sysconf(libc::_SC_NPROCESSORS_ONLN),
        }
    };
    usize::try_from(count).unwrap_or(1).max(1)
}
