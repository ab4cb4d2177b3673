//! Runs LLVM's optimiser on a release build's module, and tells it what it cannot find out alone.

mod checks;
mod ir;
mod lines;
mod loops;
mod parameters;
mod phis;
mod selects;
mod writer;

use std::ffi::CStr;

use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;

use super::Emitted;

/// Settings that LLVM takes only as a command line, whose first word is a program's name.
const TUNING: [&CStr; 2] = [
    c"flang",
    // Size vectors by a loop's narrowest type. Else one `u64` sum has bytes read two at a time.
    c"-vectorizer-maximize-bandwidth",
];

/// The pipeline is `default<O3>` in the two halves that link-time optimisation cuts it into. The
/// first inlines and simplifies. The second does so again, then vectorizes and unrolls.
pub(super) fn optimize(module: &Module, machine: &TargetMachine, verifies: bool) -> Emitted {
    let layout = machine.get_target_data();
    tune();
    bind_imports_early(module);
    run(module, machine, "function(sroa)")?;
    parameters::infer(module, &layout);
    run(module, machine, "thinlto-pre-link<O3>")?;

    // Inlining has dissolved the iterators and other holders that made a variable seem to escape.
    parameters::infer(module, &layout);
    phis::split_structs(module);
    run(module, machine, "function(instsimplify,loop-simplify,lcssa)")?;
    checks::hoist(module);
    if verifies {
        module.verify()?;
    }
    run(module, machine, "thinlto<O3>")?;
    selects::mark_unpredictable(module);
    Ok(())
}

/// Every link resets the settings, so each build makes them anew.
fn tune() {
    let words = TUNING.map(CStr::as_ptr);
    // SAFETY: the words are C strings. No other thread is in LLVM: a release build is one unit.
    unsafe { LLVMParseCommandLineOptions(words.len() as i32, words.as_ptr(), c"".as_ptr()) };
}

/// Calls C through the table of addresses, which saves the jump through a stub.
fn bind_imports_early(module: &Module) {
    let kind = Attribute::get_named_enum_kind_id("nonlazybind");
    let early = module.get_context().create_enum_attribute(kind, 0);
    for function in module.get_functions() {
        if function.count_basic_blocks() == 0 && function.get_intrinsic_id() == 0 {
            function.add_attribute(AttributeLoc::Function, early);
        }
    }
}

fn run(module: &Module, machine: &TargetMachine, passes: &str) -> Emitted {
    let options = PassBuilderOptions::create();
    options.set_loop_vectorization(true);
    options.set_loop_slp_vectorization(true);
    Ok(module.run_passes(passes, machine, options)?)
}
