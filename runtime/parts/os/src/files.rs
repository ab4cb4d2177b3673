//! Opening and writing files, and the error that each one's readers and writers leave behind.

use core::ffi::{c_char, c_int};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use core::{mem, ptr};

use flang_support::{Text, errno};

use crate::set_errno;

/// The tags of the library's `FileMode`.
const READ: i32 = 0;
const WRITE: i32 = 1;

/// Linux's default ceiling on descriptors.
const DESCRIPTORS: usize = 1 << 20;

/// An `errno` for each descriptor. Only the pages that are touched take memory.
static STREAM_ERRORS: [AtomicU8; DESCRIPTORS] = [const { AtomicU8::new(0) }; DESCRIPTORS];

/// Shared by all other descriptors, and never cleared, so that no failure is lost.
static OTHER_STREAM_ERROR: AtomicU8 = AtomicU8::new(0);

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_open(path: *const c_char, mode: i32, permissions: u32) -> c_int {
    let flags = match mode {
        READ => libc::O_RDONLY,
        WRITE => libc::O_WRONLY | libc::O_CREAT | libc::O_TRUNC,
        _ => libc::O_WRONLY | libc::O_CREAT | libc::O_APPEND,
    };
    loop {
        // SAFETY: the caller passes a C string.
        let fd = unsafe { libc::open(path, flags | libc::O_CLOEXEC | libc::O_NOCTTY, permissions) };
        if fd >= 0 || errno() != libc::EINTR {
            return fd;
        }
    }
}

/// Writes everything. A closed pipe gives `EPIPE`, and its signal never reaches the program.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_write_all(fd: c_int, start: *const u8, length: usize) -> c_int {
    // SAFETY: the caller passes a slice. The signal sets are plain data, and ours.
    unsafe {
        let (mut pipe_signal, mut old_mask) = (mem::zeroed(), mem::zeroed());
        libc::sigaddset(&raw mut pipe_signal, libc::SIGPIPE);
        libc::pthread_sigmask(libc::SIG_BLOCK, &raw const pipe_signal, &raw mut old_mask);
        let outcome = write_all(fd, Text { start, length }.bytes());
        if outcome == Err(libc::EPIPE) {
            let at_once: libc::timespec = mem::zeroed();
            libc::sigtimedwait(&raw const pipe_signal, ptr::null_mut(), &raw const at_once);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &raw const old_mask, ptr::null_mut());
        let Err(error) = outcome else { return 0 };
        set_errno(error);
        -1
    }
}

fn write_all(fd: c_int, mut bytes: &[u8]) -> Result<(), c_int> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and length are a slice's.
        let written = unsafe { libc::write(fd, bytes.as_ptr().cast(), bytes.len()) };
        match usize::try_from(written).map_err(|_| errno()) {
            Ok(0) => return Err(libc::EIO),
            Ok(count) => bytes = bytes.get(count..).unwrap_or_default(),
            Err(libc::EINTR) => {}
            // Another process may have made a shared pipe or terminal non-blocking.
            Err(libc::EAGAIN) => wait_until_writable(fd),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn wait_until_writable(fd: c_int) {
    let mut entry = libc::pollfd { fd, events: libc::POLLOUT, revents: 0 };
    // SAFETY: there is one entry.
    unsafe { libc::poll(&raw mut entry, 1, -1) };
}

/// The `errno` that was recorded for the descriptor, or 0. A closed file's is negative.
#[unsafe(no_mangle)]
extern "C" fn flang_stream_error(fd: c_int) -> c_int {
    let Ok(index) = usize::try_from(fd) else { return libc::EBADF };
    STREAM_ERRORS.get(index).unwrap_or(&OTHER_STREAM_ERROR).load(Relaxed).into()
}

#[unsafe(no_mangle)]
extern "C" fn flang_set_stream_error(fd: c_int, errno: c_int) {
    let Ok(index) = usize::try_from(fd) else { return };
    let errno = u8::try_from(errno).unwrap_or(libc::EIO as u8);
    match STREAM_ERRORS.get(index) {
        Some(slot) => slot.store(errno, Relaxed),
        None if errno != 0 => OTHER_STREAM_ERROR.store(errno, Relaxed),
        None => {}
    }
}
