//! Reports a panic and ends the process.

use core::ffi::CStr;

use flang_support::{STDERR, Text};

use crate::architecture::Registers;
use crate::{output, start};

/// A place in the source, as the compiler's `llvm/sites.rs` writes it. Each text is a C string,
/// at a distance in bytes from the start of the site.
#[repr(C)]
struct Site {
    file: i32,
    line: u32,
    column: u32,
    message: i32,
}

unsafe extern "C" {
    fn flang_print_call_stack(
        instruction: usize,
        frame: usize,
        low: usize,
        high: usize,
        blamed_file: Text,
        blamed_line: u64,
    );
}

/// # Safety
/// The distance is one of the site's own.
unsafe fn text_of<'a>(site: *const Site, distance: i32) -> &'a [u8] {
    // SAFETY: the compiler puts the text in the same table as the site.
    unsafe { CStr::from_ptr(site.byte_offset(distance as isize).cast()).to_bytes() }
}

/// Panics with the site's own message.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_fail(site: *const Site) -> ! {
    // SAFETY: generated code passes a site of its table.
    unsafe {
        let message = text_of(site, (*site).message);
        flang_panic(message.as_ptr(), message.len(), site)
    }
}

/// Every panic but a stack overflow comes here, which makes it the place for a breakpoint.
#[unsafe(no_mangle)]
#[inline(never)]
unsafe extern "C" fn flang_panic(start: *const u8, length: usize, site: *const Site) -> ! {
    begin_report();
    // SAFETY: generated code passes a string, and a site of its table.
    let (message, file, site) =
        unsafe { (Text { start, length }.bytes(), text_of(site, (*site).file), &*site) };
    STDERR.text("panic: ").bytes(message).text("\n  at ").bytes(file);
    STDERR.text(":").number(site.line.into(), 10);
    STDERR.text(":").number(site.column.into(), 10).text("\n");
    print_call_stack(&Registers::current(), file, site.line);
    // SAFETY: ending the process is always sound.
    unsafe { libc::exit(1) }
}

/// Flushes standard output. Of threads that fail together, only the first returns.
pub fn begin_report() {
    static mut REPORTING: libc::pthread_mutex_t = libc::PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    // SAFETY: only the C library touches the mutex. A closed pipe must not cut the report short.
    unsafe {
        libc::pthread_mutex_lock(&raw mut REPORTING);
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
    }
    output::flang_flush_stdout();
}

/// Starts at the frame on this line, if there is one. Prints nothing unless the call-stack part
/// is linked.
pub fn print_call_stack(registers: &Registers, file: &[u8], line: u32) {
    let file = Text { start: file.as_ptr(), length: file.len() };
    let Registers { instruction, frame, stack } = *registers;
    // SAFETY: the bounds are those of this thread's stack.
    unsafe {
        flang_print_call_stack(instruction, frame, stack, stack_top(stack), file, line.into())
    }
}

/// An address above every frame of the stack that holds `pointer`, and inside that stack.
pub fn stack_top(pointer: usize) -> usize {
    // SAFETY: it has no preconditions. glibc keeps a new thread's record atop that thread's stack.
    let thread = unsafe { libc::pthread_self() } as usize;
    let tops = [start::main_stack_top(), thread];
    tops.into_iter().filter(|&top| top > pointer).min().unwrap_or(pointer)
}
