//! The line that shows what a long build is doing. A short build shows none.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

const DELAY: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

/// Dropping it clears the line.
pub struct Spinner {
    activities: Sender<Option<&'static str>>,
    thread: Option<JoinHandle<()>>,
}

impl Spinner {
    pub fn start(build_started: Instant) -> Option<Spinner> {
        let (activities, receiver) = mpsc::channel();
        let draw = move || {
            let (mut bar, mut activity) = (None, "");
            loop {
                match receiver.recv_timeout(FRAME) {
                    Ok(Some(next)) => activity = next,
                    Ok(None) | Err(RecvTimeoutError::Disconnected) => break,
                    Err(RecvTimeoutError::Timeout) => {}
                }
                let elapsed = build_started.elapsed();
                if elapsed >= DELAY {
                    let bar = bar.get_or_insert_with(ProgressBar::new_spinner);
                    bar.set_message(format!("{activity} ({:.1} s)", elapsed.as_secs_f64()));
                    bar.tick();
                }
            }
            bar.inspect(ProgressBar::finish_and_clear);
        };
        let thread = std::thread::Builder::new().spawn(draw).ok()?;
        Some(Spinner { activities, thread: Some(thread) })
    }

    pub fn show(&self, activity: &'static str) {
        _ = self.activities.send(Some(activity));
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        _ = self.activities.send(None);
        self.thread.take().map(JoinHandle::join);
    }
}
