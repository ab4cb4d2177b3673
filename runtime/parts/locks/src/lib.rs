//! Sets up the pthread objects of `std.sync`, whose sizes and attributes differ by target.

#![no_std]

use core::ffi::c_int;
use core::mem::MaybeUninit;

use libc::{pthread_cond_t, pthread_mutex_t, pthread_rwlock_t};

flang_support::panic_handler!();

/// glibc's `PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP`, which the `libc` crate lacks.
const PREFER_WRITERS: c_int = 2;
const NANOS_PER_SECOND: i64 = 1_000_000_000;

/// Whether a `T` fits the storage that the library gives each object.
const fn fits<T>() -> bool {
    size_of::<T>() <= size_of::<[u64; 8]>() && align_of::<T>() <= align_of::<u64>()
}

const _: () =
    assert!(fits::<pthread_mutex_t>() && fits::<pthread_rwlock_t>() && fits::<pthread_cond_t>());

/// Makes a mutex that reports locking it twice, or unlocking it from another thread.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_mutex_init(mutex: *mut pthread_mutex_t) {
    let mut attributes = MaybeUninit::uninit();
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes are initialized first, and the caller gives room for a mutex.
    unsafe {
        libc::pthread_mutexattr_init(attributes);
        libc::pthread_mutexattr_settype(attributes, libc::PTHREAD_MUTEX_ERRORCHECK);
        libc::pthread_mutex_init(mutex, attributes);
        libc::pthread_mutexattr_destroy(attributes);
    }
}

/// Makes a lock whose writers a stream of readers cannot starve.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_rwlock_init(lock: *mut pthread_rwlock_t) {
    let mut attributes = MaybeUninit::uninit();
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes are initialized first, and the caller gives room for a lock.
    unsafe {
        libc::pthread_rwlockattr_init(attributes);
        libc::pthread_rwlockattr_setkind_np(attributes, PREFER_WRITERS);
        libc::pthread_rwlock_init(lock, attributes);
        libc::pthread_rwlockattr_destroy(attributes);
    }
}

/// Makes a condition variable whose timeouts ignore changes to the time of day.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_condvar_init(condvar: *mut pthread_cond_t) {
    let mut attributes = MaybeUninit::uninit();
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes are initialized first, and the caller gives room for the variable.
    unsafe {
        libc::pthread_condattr_init(attributes);
        libc::pthread_condattr_setclock(attributes, libc::CLOCK_MONOTONIC);
        libc::pthread_cond_init(condvar, attributes);
        libc::pthread_condattr_destroy(attributes);
    }
}

/// `pthread_cond_timedwait`, with a deadline `millis` from now.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_condvar_wait_millis(
    condvar: *mut pthread_cond_t,
    mutex: *mut pthread_mutex_t,
    millis: u64,
) -> c_int {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a local of the right type.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now) };
    let nanos = now.tv_nsec + (millis % 1000) as i64 * 1_000_000;
    let deadline = libc::timespec {
        tv_sec: now.tv_sec + (millis / 1000) as i64 + nanos / NANOS_PER_SECOND,
        tv_nsec: nanos % NANOS_PER_SECOND,
    };
    // SAFETY: the caller passes objects that the functions above have initialized.
    unsafe { libc::pthread_cond_timedwait(condvar, mutex, &deadline) }
}
