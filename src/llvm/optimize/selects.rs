//! Keeps a choice that rests on the order of two data free of branches.
//!
//! The x86 back end turns a conditional move in a loop back into a branch, on the guess that three
//! in four are predicted. Which of two elements is the smaller, in a heap, a merge or a binary
//! search, is right half of the time, and there the branch takes up to twice as long.

use inkwell::IntPredicate::{EQ, NE};
use inkwell::llvm_sys::LLVMOpcode::{
    LLVMAShr, LLVMLShr, LLVMLoad, LLVMSExt, LLVMSelect, LLVMSwitch, LLVMTrunc, LLVMZExt,
};
use inkwell::module::Module;

use super::ir::Value;
use super::writer::set_metadata;

/// How many instructions or blocks a question may look back over.
const REACH: usize = 8;

pub fn mark_unpredictable(module: &Module) {
    let context = module.get_context();
    for instruction in module.get_functions().flat_map(Value::instructions) {
        if instruction.is(LLVMSelect)
            && instruction.operands().next().is_some_and(orders_data)
            && !is_in_switch_arm(instruction)
        {
            set_metadata(context, instruction, "unpredictable", context.metadata_node(&[]));
        }
    }
}

fn orders_data(condition: Value) -> bool {
    condition.predicate().is_some_and(|it| it != EQ && it != NE)
        && condition.operands().all(|side| side.number().is_none())
        && condition.operands().any(is_loaded)
}

/// Whether the value is some of the bits that a load gave.
fn is_loaded(value: Value) -> bool {
    let sources = std::iter::successors(Some(value), |it| match it.opcode() {
        Some(LLVMAShr | LLVMLShr | LLVMSExt | LLVMTrunc | LLVMZExt) => it.operands().next(),
        _ => None,
    });
    sources.take(REACH).any(|it| it.is(LLVMLoad))
}

/// In an interpreter the choice picks the next arm, which has to be predicted in any case.
fn is_in_switch_arm(instruction: Value) -> bool {
    let path = std::iter::successors(instruction.block(), |block| {
        let mut predecessors = block.predecessors();
        predecessors.next().filter(|_| predecessors.next().is_none())
    });
    path.skip(1).take(REACH).any(|block| block.terminator().is(LLVMSwitch))
}
