//! Counts the bytes that a test holds on the C heap. The compiler's `mir/instrument.rs` sends the
//! program's calls to the heap here. What C allocates for itself is not seen.

use alloc::collections::BTreeMap;
use core::ffi::{c_int, c_void};

/// The size of each live block, by address.
type Blocks = BTreeMap<usize, usize>;

fn with_blocks<T>(action: impl FnOnce(&mut Blocks) -> T) -> T {
    static mut LOCK: libc::pthread_mutex_t = libc::PTHREAD_MUTEX_INITIALIZER;
    static mut BLOCKS: Blocks = Blocks::new();
    let blocks = &raw mut BLOCKS;
    // SAFETY: the lock makes this the only reference.
    unsafe {
        libc::pthread_mutex_lock(&raw mut LOCK);
        let result = action(&mut *blocks);
        libc::pthread_mutex_unlock(&raw mut LOCK);
        result
    }
}

pub fn bytes_in_use() -> usize {
    with_blocks(|blocks| blocks.values().sum())
}

fn record(block: *mut c_void, size: usize) -> *mut c_void {
    if !block.is_null() {
        with_blocks(|blocks| blocks.insert(block as usize, size));
    }
    block
}

fn forget(block: *mut c_void) -> Option<usize> {
    with_blocks(|blocks| blocks.remove(&(block as usize)))
}

#[unsafe(no_mangle)]
extern "C" fn flang_tracked_malloc(size: usize) -> *mut c_void {
    // SAFETY: any size may be asked for.
    record(unsafe { libc::malloc(size) }, size)
}

#[unsafe(no_mangle)]
extern "C" fn flang_tracked_calloc(count: usize, size: usize) -> *mut c_void {
    // SAFETY: any size may be asked for.
    record(unsafe { libc::calloc(count, size) }, count.wrapping_mul(size))
}

#[unsafe(no_mangle)]
extern "C" fn flang_tracked_aligned_alloc(alignment: usize, size: usize) -> *mut c_void {
    // SAFETY: a wrong alignment gives null.
    record(unsafe { libc::aligned_alloc(alignment, size) }, size)
}

#[unsafe(no_mangle)]
extern "C" fn flang_tracked_posix_memalign(
    block: &mut *mut c_void,
    alignment: usize,
    size: usize,
) -> c_int {
    // SAFETY: a wrong alignment gives an error.
    let error = unsafe { libc::posix_memalign(block, alignment, size) };
    if error == 0 {
        record(*block, size);
    }
    error
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_tracked_realloc(block: *mut c_void, size: usize) -> *mut c_void {
    let old_size = forget(block);
    // SAFETY: the program's own call, passed on.
    let moved = unsafe { libc::realloc(block, size) };
    if let Some(old_size) = old_size.filter(|_| moved.is_null() && size > 0) {
        record(block, old_size);
    }
    record(moved, size)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_tracked_free(block: *mut c_void) {
    forget(block);
    // SAFETY: the program's own call, passed on.
    unsafe { libc::free(block) }
}
