//! Runs the stages for each command. It prints nothing: what it has to say goes to a [`Listener`].

mod compile;
mod documenting;
mod formatting;
mod git;
mod init;
mod input;
mod interrupts;
mod launch;
mod output;
pub mod testing;
mod watch;

use std::time::{Duration, Instant};

pub use compile::{BuildOptions, Checked, Product};
pub use init::init;
pub use input::{FOLDER_ADVICE, Input};
pub use launch::{Launcher, Machine};
pub use output::{Permissions, write_atomically};
pub use watch::{Progress, watch};

pub use crate::llvm::Form;
pub use crate::sema::Goal;
pub use crate::target::Target;

use crate::diagnostics::{Code, Diagnostic};
use crate::source::{Sources, describe_error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Fetch,
    /// Reading, parsing and checking.
    Check,
    /// Lowering and LLVM, which take turns on each unit.
    Generate,
    Lower,
    Llvm,
    Link,
    Write,
}

pub trait Listener {
    fn diagnostics(&mut self, sources: &Sources, diagnostics: &[Diagnostic]);

    fn stage_started(&mut self, stage: Stage);

    /// The parts of [`Stage::Generate`] only finish, with their time summed over all threads.
    fn stage_finished(&mut self, stage: Stage, time: Duration);
}

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// The listener has been told.
    Reported,
    /// An error that has no place in any source.
    Error(Box<Diagnostic>),
    /// There were this many warnings, and none is allowed.
    DeniedWarnings(usize),
}

pub type Result<T> = std::result::Result<T, Failure>;

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure::Error(Box::new(error))
    }
}

/// E0003: `cannot VERB `PATH`: CAUSE`.
pub fn file_error(verb: &str, path: &std::path::Path, error: &std::io::Error) -> Diagnostic {
    let message = format!("cannot {verb} `{}`: {}", path.display(), describe_error(error));
    Diagnostic::placeless(Code::FileAccess, message)
}

/// One command's way through the stages.
pub struct Session<'a> {
    listener: &'a mut dyn Listener,
    policy: WarningPolicy,
    warnings: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct WarningPolicy {
    pub denies: bool,
    pub covers_library: bool,
}

impl<'a> Session<'a> {
    pub fn new(listener: &'a mut dyn Listener, policy: WarningPolicy) -> Session<'a> {
        Session { listener, policy, warnings: 0 }
    }

    /// Passes diagnostics on, and fails if one is an error.
    fn report(&mut self, sources: &Sources, diagnostics: &[Diagnostic]) -> Result<()> {
        self.listener.diagnostics(sources, diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Failure::Reported);
        }
        self.warnings += diagnostics.len();
        Ok(())
    }

    fn refuse(&mut self, sources: &Sources, errors: &[Diagnostic]) -> Failure {
        self.listener.diagnostics(sources, errors);
        Failure::Reported
    }

    fn stage<T>(&mut self, stage: Stage, work: impl FnOnce() -> T) -> T {
        self.listener.stage_started(stage);
        let start = Instant::now();
        let result = work();
        self.listener.stage_finished(stage, start.elapsed());
        result
    }
}
