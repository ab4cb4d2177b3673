//! Puts off the signals that end the process until its temporary files and children are gone.

use std::io;
use std::process::{Child, ExitStatus};
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

use libc::c_int;

const ENDING_SIGNALS: [c_int; 4] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT];

/// How often a loop that waits looks for a signal.
pub const TICK: Duration = Duration::from_millis(20);

/// The signal that has come, or 0. A handler can reach nothing but a static.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

extern "C" fn note(signal: c_int) {
    RECEIVED.store(signal, Ordering::Relaxed);
}

/// While one lives, an ending signal is only noted. It takes effect when the outermost is dropped.
pub struct Deferral {
    replaced: [libc::sighandler_t; ENDING_SIGNALS.len()],
}

fn set_handler(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: the handler is `note`, which only stores to an atomic, or one that was there before.
    unsafe { libc::signal(signal, handler) }
}

impl Deferral {
    pub fn begin() -> Deferral {
        let replaced = ENDING_SIGNALS.map(|signal| {
            let replaced = set_handler(signal, note as *const () as libc::sighandler_t);
            // One that we were started to ignore, as `nohup` does, stays ignored.
            if replaced == libc::SIG_IGN {
                set_handler(signal, replaced);
            }
            replaced
        });
        Deferral { replaced }
    }

    pub fn received(&self) -> Option<c_int> {
        Some(RECEIVED.load(Ordering::Relaxed)).filter(|&signal| signal != 0)
    }

    /// Waits for a child, and passes on to it each signal that comes. Those are then the child's
    /// to act on, and no longer end this process.
    pub fn wait_for(&self, child: &mut Child) -> io::Result<ExitStatus> {
        let mut pause = Duration::from_micros(500);
        loop {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            match RECEIVED.swap(0, Ordering::Relaxed) {
                0 => std::thread::sleep(pause),
                signal => send(signal, child.id() as i32),
            }
            pause = TICK.min(pause * 2);
        }
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        for (signal, handler) in ENDING_SIGNALS.into_iter().zip(self.replaced) {
            set_handler(signal, handler);
        }
        if let Some(signal) = self.received() {
            // SAFETY: `raise` takes no pointers.
            unsafe { libc::raise(signal) };
        }
    }
}

/// Signals one of our children, or its whole group if `process` is negated.
pub fn send(signal: c_int, process: i32) {
    // SAFETY: `kill` takes no pointers.
    unsafe { libc::kill(process, signal) };
}
