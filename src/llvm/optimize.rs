//! Runs LLVM's optimiser on a release build's module.

use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::TargetMachine;

use super::Emitted;

pub(super) fn optimize(module: &Module, machine: &TargetMachine) -> Emitted {
    let options = PassBuilderOptions::create();
    options.set_loop_vectorization(true);
    options.set_loop_slp_vectorization(true);
    Ok(module.run_passes("default<O3>", machine, options)?)
}
