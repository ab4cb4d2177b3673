//! Prepares the process and calls the program.

use core::ffi::{c_char, c_int};
use core::ptr;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use flang_support::{Text, fail_in, map_pages};

use crate::{fault, output};

unsafe extern "C" {
    fn flang_main(
        arguments: *const Text,
        argument_count: usize,
        environment: *const Text,
        environment_count: usize,
    ) -> c_int;
}

static ARGUMENT_COUNT: AtomicUsize = AtomicUsize::new(0);
static ARGUMENTS: AtomicPtr<*const c_char> = AtomicPtr::new(ptr::null_mut());

/// What C calls `main`. That name is left to the program, for `break main` in a debugger.
///
/// # Safety
/// The arguments are those that the C library gives to `main`.
pub unsafe extern "C" fn run(
    count: c_int,
    arguments: *mut *const c_char,
    environment: *const *const c_char,
) -> c_int {
    let count = count as usize;
    ARGUMENT_COUNT.store(count, Relaxed);
    ARGUMENTS.store(arguments, Relaxed);
    fault::install_handler();
    output::flush_at_exit();

    // SAFETY: both lists hold C strings and end in null, and `texts` has room for them all.
    unsafe {
        let variables = (0..).take_while(|&index| !(*environment.add(index)).is_null()).count();
        // Not from the heap, where a leak checker would see it.
        let texts = map_pages((count + variables + 1) * size_of::<Text>()).cast::<Text>();
        if texts.is_null() {
            fail_in("start-up");
        }
        for index in 0..count + variables {
            let start = match index.checked_sub(count) {
                None => *arguments.add(index),
                Some(variable) => *environment.add(variable),
            };
            texts.add(index).write(Text { start: start.cast(), length: libc::strlen(start) });
        }
        flang_main(texts, count, texts.add(count), variables)
    }
}

/// An address above every frame of the first thread: the kernel puts the arguments there.
pub fn main_stack_top() -> usize {
    flang_arguments() as usize
}

#[unsafe(no_mangle)]
extern "C" fn flang_argument_count() -> usize {
    ARGUMENT_COUNT.load(Relaxed)
}

#[unsafe(no_mangle)]
extern "C" fn flang_arguments() -> *const *const c_char {
    ARGUMENTS.load(Relaxed)
}
