//! Standard output, through C's buffer so that it stays in order with `printf`.

use core::ffi::{CStr, c_int};
use core::ptr;
use core::sync::atomic::{AtomicI32, AtomicU8, Ordering::Relaxed};

use flang_support::{STDERR, errno, stdout};
use libc::FILE;

unsafe extern "C" {
    /// Not 0 while the process is known to have one thread.
    safe static __libc_single_threaded: AtomicU8;
    fn flockfile(stream: *mut FILE);
    fn funlockfile(stream: *mut FILE);
    fn fwrite_unlocked(bytes: *const u8, size: usize, count: usize, stream: *mut FILE) -> usize;
    fn putc_unlocked(byte: c_int, stream: *mut FILE) -> c_int;
}

/// The start of glibc's `FILE`. The `putc_unlocked` of its header makes this part of its ABI.
#[repr(C)]
struct Stream {
    flags: c_int,
    read_area: [*mut u8; 3],
    write_base: *mut u8,
    write_ptr: *mut u8,
    write_end: *mut u8,
}

/// Why a write failed, until a flush reports it. The stream itself only remembers that one did.
static UNREPORTED_ERROR: AtomicI32 = AtomicI32::new(0);

/// Why one of the library's writers to standard output failed, until the program asks.
static UNSEEN_WRITER_ERROR: AtomicI32 = AtomicI32::new(0);

/// Returns the number of bytes written, the line end included.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_write_stdout(bytes: *const u8, length: usize, newline: bool) -> i32 {
    // SAFETY: the caller passes a string.
    let written = unsafe {
        append_to_buffer(bytes, length, newline)
            .unwrap_or_else(|| write_locked(bytes, length, newline))
    };
    i32::try_from(written).unwrap_or(i32::MAX)
}

/// Most writes fit the buffer and race with nothing, and locking would be most of their cost.
/// A stream that is not fully buffered shows no room, so glibc still decides when to send it.
///
/// # Safety
/// `bytes` must point to `length` bytes.
unsafe fn append_to_buffer(bytes: *const u8, length: usize, newline: bool) -> Option<usize> {
    if __libc_single_threaded.load(Relaxed) == 0 {
        return None;
    }
    // SAFETY: no other thread can use the stream, and the bytes stay within its buffer.
    unsafe {
        let stream = &mut *stdout.0.cast::<Stream>();
        let start = stream.write_ptr;
        if length >= stream.write_end.addr().saturating_sub(start.addr()) {
            return None;
        }
        let written = length + usize::from(newline);
        stream.write_ptr = start.add(written);
        if newline {
            start.add(length).write(b'\n');
        }
        ptr::copy_nonoverlapping(bytes, start, length);
        Some(written)
    }
}

/// # Safety
/// `bytes` must point to `length` bytes.
#[inline(never)]
unsafe fn write_locked(bytes: *const u8, length: usize, newline: bool) -> usize {
    // SAFETY: the caller's promise, and the stream is locked around the unlocked calls.
    let written = unsafe {
        flockfile(stdout.0);
        let mut written = fwrite_unlocked(bytes, 1, length, stdout.0);
        if newline && written == length && putc_unlocked(b'\n'.into(), stdout.0) != libc::EOF {
            written += 1;
        }
        funlockfile(stdout.0);
        written
    };
    if written != length + usize::from(newline) {
        note_failure(errno());
    }
    written
}

#[cold]
fn note_failure(error: c_int) {
    if error == libc::EPIPE {
        end_as_on_a_closed_pipe();
    }
    UNREPORTED_ERROR.store(error, Relaxed);
}

/// The signal was ignored or blocked, or it would have ended the program already.
fn end_as_on_a_closed_pipe() -> ! {
    // SAFETY: these only end the process.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
        libc::raise(libc::SIGPIPE);
        libc::_exit(128 + libc::SIGPIPE)
    }
}

/// Empties the buffer, and leaves a failure for a later flush or the exit to report.
#[unsafe(no_mangle)]
extern "C" fn flang_send_stdout() {
    // SAFETY: the stream is the C library's own.
    if unsafe { libc::fflush(stdout.0) } != 0 {
        note_failure(errno());
    }
}

/// Returns 0, or the `errno` of a write that failed since the last call.
#[unsafe(no_mangle)]
pub extern "C" fn flang_flush_stdout() -> i32 {
    // SAFETY: the stream is the C library's own.
    unsafe {
        let error = if libc::fflush(stdout.0) != 0 {
            errno()
        } else if libc::ferror(stdout.0) == 0 {
            return 0;
        } else {
            match UNREPORTED_ERROR.load(Relaxed) {
                0 => libc::EIO,
                error => error,
            }
        };
        libc::clearerr(stdout.0);
        UNREPORTED_ERROR.store(0, Relaxed);
        error
    }
}

/// Leaves `error` for the exit to report. 0 takes it back.
#[unsafe(no_mangle)]
extern "C" fn flang_set_unseen_stdout_error(error: c_int) {
    UNSEEN_WRITER_ERROR.store(error, Relaxed);
}

/// Makes `exit`, and a return from `main`, fail if output was lost.
pub fn flush_at_exit() {
    extern "C" fn flush() {
        let flushed = flang_flush_stdout();
        match if flushed != 0 { flushed } else { UNSEEN_WRITER_ERROR.load(Relaxed) } {
            0 => {}
            libc::EPIPE => end_as_on_a_closed_pipe(),
            // SAFETY: `strerror` returns a C string, and null asks to flush every other stream.
            error => unsafe {
                let reason = CStr::from_ptr(libc::strerror(error)).to_bytes();
                STDERR.text("error: cannot write to standard output: ").bytes(reason).text("\n");
                libc::fflush(ptr::null_mut());
                libc::_exit(1)
            },
        }
    }
    // SAFETY: the function lasts as long as the process.
    unsafe { libc::atexit(flush) };
}
