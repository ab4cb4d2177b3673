//! Turns a failure of the compiler itself, a panic or a fault inside LLVM, into E0000.

use std::sync::{Arc, OnceLock};

use libc::c_int;

use super::FAILURE;
use crate::diagnostics::{Diagnostic, InternalFailure};
use crate::driver::Result;

const FATAL_SIGNALS: [c_int; 6] =
    [libc::SIGSEGV, libc::SIGBUS, libc::SIGILL, libc::SIGFPE, libc::SIGABRT, libc::SIGTRAP];

/// Runs `work`. With `RUST_BACKTRACE` set, a panic also prints Rust's own report.
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    for signal in FATAL_SIGNALS {
        handle(signal, report_signal);
    }
    // A write past the limit on file size then fails as it does on a full disk. Unlike ignoring
    // the signal, a handler is not handed down to the programs that we run.
    handle(libc::SIGXFSZ, do_nothing);

    let place = Arc::new(OnceLock::new());
    let (noted_place, rusts_report) = (place.clone(), std::panic::take_hook());
    std::panic::set_hook(Box::new(move |panic| {
        noted_place.get_or_init(|| panic.location().map(ToString::to_string));
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
            rusts_report(panic);
        }
    }));
    InternalFailure::catch(work).unwrap_or_else(|failure| {
        let mut error = Diagnostic::from(failure);
        let place = place.get().and_then(Option::as_ref);
        error.notes.extend(place.map(|place| format!("it failed at {place} of its own source")));
        Err(error.into())
    })
}

fn handle(signal: c_int, handler: extern "C" fn(c_int)) {
    // SAFETY: all zeros is a valid `sigaction`, and both handlers make only signal-safe calls.
    // Rust gives each of its threads the alternate stack that a stack overflow needs.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler as libc::sighandler_t;
        action.sa_flags = libc::SA_ONSTACK | libc::SA_RESTART;
        libc::sigaction(signal, &action, std::ptr::null_mut());
    }
}

extern "C" fn do_nothing(_: c_int) {}

extern "C" fn report_signal(signal: c_int) {
    let name = signal_hook::low_level::signal_name(signal).unwrap_or("a signal");
    let advice = "\n   = note: unless memory ran out, this is a fault in the compiler\n";
    for part in ["error[E0000]: the compiler failed: it was stopped by ", name, advice] {
        // SAFETY: the pointer and the length are those of one string.
        unsafe { libc::write(libc::STDERR_FILENO, part.as_ptr().cast(), part.len()) };
    }
    signal_hook::low_level::exit(FAILURE)
}
