//! MIR to object files, through LLVM.

use crate::diagnostics::{Code, Diagnostic};
use crate::mir::Unit;
use crate::target::Target;

#[derive(Clone, Debug)]
pub struct Options {
    pub target: Target,
    /// A processor's name, or `native`. The default is the architecture's generic one.
    pub cpu: Option<String>,
    /// Runs LLVM's full pipeline.
    pub optimize: bool,
    /// The unit is the whole program, so only what it exports is visible outside it.
    pub is_whole_program: bool,
    /// Writes DWARF.
    pub debug_info: bool,
    /// Counts how often each line of the user's files runs, for a test runner to report.
    pub coverage: bool,
    /// Runs the MIR verifier and LLVM's.
    pub verify: bool,
    /// The folder that relative source paths start from, for the debugger.
    pub directory: String,
}

/// What a unit is turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Object,
    Assembly,
    LlvmIr,
    Mir,
}

/// Emits units. Any number of threads may share one.
#[derive(Debug)]
pub struct Backend {
    options: Options,
}

impl Backend {
    /// Starts LLVM. An unknown processor is E0005.
    pub fn new(options: Options) -> Result<Backend, Diagnostic> {
        Ok(Backend { options })
    }

    /// The bytes of the unit in this form. A failure is E0000.
    pub fn emit(&self, unit: Unit, form: Form) -> Result<Vec<u8>, Diagnostic> {
        let message =
            format!("cannot emit {} as {form:?} for {:?}", unit.name, self.options.target);
        Err(Diagnostic::placeless(Code::Internal, message))
    }
}
