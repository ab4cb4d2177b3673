//! Reports a stack overflow or a wild memory access, from a signal handler on a stack of its own.

use core::ffi::c_int;
use core::{mem, ptr};

use flang_support::{STDERR, map_pages};

use crate::architecture::Registers;
use crate::panic;

const HANDLER_STACK_SIZE: usize = 128 << 10;

/// How far from the stack pointer an overflow can fault. Generated code touches each page of a
/// large frame in turn, so this only has to allow for C's frames.
const OVERFLOW_REACH: usize = 256 << 10;

pub fn install_handler() {
    flang_guard_thread_stack();
    // SAFETY: zero is a valid `sigaction`, and the handler has the form that the flags announce.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = on_fault as *const () as usize;
        action.sa_flags = libc::SA_ONSTACK | libc::SA_SIGINFO;
        libc::sigaction(libc::SIGSEGV, &action, ptr::null_mut());
    }
}

/// Lets the calling thread report an overflow. With no memory for that, it would simply crash.
#[unsafe(no_mangle)]
extern "C" fn flang_guard_thread_stack() {
    let pages = map_pages(HANDLER_STACK_SIZE);
    if !pages.is_null() {
        let stack = libc::stack_t { ss_sp: pages.cast(), ss_flags: 0, ss_size: HANDLER_STACK_SIZE };
        // SAFETY: the pages are used for nothing else.
        unsafe { libc::sigaltstack(&stack, ptr::null_mut()) };
    }
}

/// Undoes `flang_guard_thread_stack`, before a thread ends.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_release_thread_stack() {
    let none = libc::stack_t { ss_sp: ptr::null_mut(), ss_flags: libc::SS_DISABLE, ss_size: 0 };
    let mut old = none;
    // SAFETY: the old stack is the one that this thread mapped, and is no longer in use.
    unsafe {
        if libc::sigaltstack(&none, &mut old) == 0 && old.ss_flags & libc::SS_DISABLE == 0 {
            libc::munmap(old.ss_sp, old.ss_size);
        }
    }
}

extern "C" fn on_fault(signal: c_int, details: &libc::siginfo_t, context: &libc::ucontext_t) {
    let was_sent_by_a_process = details.si_code <= 0;
    if !was_sent_by_a_process {
        // SAFETY: the kernel fills in the address for this signal.
        report(unsafe { details.si_addr() } as usize, &Registers::interrupted(context));
    }
    // SAFETY: the signal arrives again when the handler returns, and ends the process as usual.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

fn report(address: usize, registers: &Registers) {
    panic::begin_report();
    let is_overflow = address.abs_diff(registers.stack) < OVERFLOW_REACH
        && address < panic::stack_top(registers.stack);
    if is_overflow {
        STDERR.text("panic: stack overflow\n");
    } else {
        STDERR.text("fatal: invalid memory access at 0x").number(address as u64, 16).text("\n");
    }
    panic::print_call_stack(registers, &[], 0);
    if is_overflow {
        // SAFETY: ending the process is always sound. `exit` is not, in a signal handler.
        unsafe { libc::_exit(1) }
    }
}
