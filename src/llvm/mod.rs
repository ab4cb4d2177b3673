//! MIR to object files, through LLVM.

mod call;
mod debug;
mod debug_types;
mod function;
mod machine;
mod module;
mod operation;
mod optimize;
mod prototype;
mod sites;
mod statics;

use inkwell::context::Context;
use inkwell::targets::FileType;

use self::machine::Machine;
use self::module::ModuleEmitter;
use crate::diagnostics::{Code, Diagnostic};
use crate::mir::{self, Unit};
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
    /// Lets a test runner count the bytes that a test leaves on the C heap.
    pub track_heap: bool,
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
    machine: Machine,
}

/// A fault of the compiler's own, in words for its developers.
#[derive(Debug)]
struct Fault(String);

type Emitted<T = ()> = Result<T, Fault>;

impl<E: std::error::Error> From<E> for Fault {
    fn from(error: E) -> Fault {
        Fault(error.to_string())
    }
}

impl Backend {
    /// Starts LLVM. An unknown processor is E0005.
    pub fn new(options: Options) -> Result<Backend, Diagnostic> {
        Ok(Backend { machine: Machine::new(&options)?, options })
    }

    /// The bytes of the unit in this form. A failure is E0000.
    pub fn emit(&self, unit: Unit, form: Form) -> Result<Vec<u8>, Diagnostic> {
        self.translate(unit, form).map_err(|Fault(reason)| {
            Diagnostic::placeless(Code::Internal, "the compiler failed while generating code")
                .note(reason)
                .help("this is a fault of the compiler, not of your program; please report it")
        })
    }

    fn translate(&self, mut unit: Unit, form: Form) -> Emitted<Vec<u8>> {
        let entries = self.prepare(&mut unit)?;
        if form == Form::Mir {
            return Ok(unit.to_string().into_bytes());
        }
        let context = Context::create();
        let machine = self.machine.instantiate(&context)?;
        let module =
            ModuleEmitter::new(&context, &machine, &self.options, &unit, &entries)?.emit()?;
        drop(unit);
        if self.options.verify {
            module.verify()?;
        }
        if self.options.optimize {
            optimize::optimize(&module, machine.target_machine(), self.options.verify)?;
        }
        match form {
            Form::Object => machine.write(&module, FileType::Object),
            Form::Assembly => machine.write(&module, FileType::Assembly),
            Form::LlvmIr | Form::Mir => Ok(module.print_to_string().to_bytes().to_vec()),
        }
    }

    /// Runs the passes over MIR, and returns each function's entry for C.
    fn prepare(&self, unit: &mut Unit) -> Emitted<Vec<mir::FunctionId>> {
        let verify = |unit: &Unit| match self.options.verify {
            true => mir::verify(unit).map_err(Fault),
            false => Ok(()),
        };
        verify(unit)?;
        if self.options.track_heap {
            mir::track_heap(unit);
        }
        if self.options.coverage {
            mir::count_lines(unit);
        }
        if self.options.optimize {
            mir::specialize_on_function_values(unit);
            mir::unroll_recursion(unit);
        }
        let entries = mir::add_c_entries(unit);
        if !self.options.optimize {
            mir::simplify(unit);
        }
        verify(unit)?;
        Ok(entries)
    }
}
