//! `flang test`: runs each test block in a process of its own, and gathers what happened.

mod coverage;
mod junit;
mod pool;

use std::time::Duration;

pub use coverage::Coverage;
pub use junit::junit_report;
pub use pool::run_tests;

use super::Checked;
use crate::sema::program::Entry;

#[derive(Clone, Debug)]
pub struct Test {
    /// Its number in the runner.
    index: usize,
    pub name: String,
    pub file: String,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct TestOptions {
    /// How many run at once. The default is one for each core.
    pub jobs: Option<usize>,
    pub timeout: Option<Duration>,
    pub denies_leaks: bool,
    /// Gathers each test's output. Otherwise a test has this process's input and output.
    pub captures_output: bool,
}

#[derive(Clone, Debug)]
pub struct Outcome<'a> {
    pub test: &'a Test,
    pub fault: Option<Fault>,
    /// Standard output and standard error together, if they were captured.
    pub output: Vec<u8>,
    pub leaked_bytes: u64,
    pub time: Duration,
}

/// Why a test failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It panicked, or ended the process itself, with this status.
    Exited(i32),
    Killed(i32),
    TimedOut(Duration),
    Leaked(u64),
}

impl std::fmt::Display for Fault {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Fault::Exited(status) => write!(out, "exited with status {status}"),
            Fault::Killed(signal) => match signal_hook::low_level::signal_name(signal) {
                Some(name) => write!(out, "killed by {name}"),
                None => write!(out, "killed by signal {signal}"),
            },
            Fault::TimedOut(limit) => write!(out, "timed out after {} s", limit.as_secs_f64()),
            Fault::Leaked(1) => write!(out, "leaked 1 byte"),
            Fault::Leaked(bytes) => write!(out, "leaked {bytes} bytes"),
        }
    }
}

impl Checked<'_> {
    /// The program's test blocks, in source order.
    pub fn tests(&self) -> Vec<Test> {
        let Entry::Tests(tests) = &self.program.entry else { return Vec::new() };
        let tests = tests.iter().enumerate().map(|(index, test)| {
            let span = self.program[test.instance].span;
            let source = &self.workspace.sources[span.file];
            let (file, line) =
                (source.location.display.clone(), source.line_column(span.start).line);
            Test { index, name: test.name.clone(), file, line }
        });
        tests.collect()
    }
}
