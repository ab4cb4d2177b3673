//! Turns a choice between whole structs into a choice for each field.
//!
//! A function returns an optional as a struct, and after inlining LLVM may be left choosing among
//! such structs. It does not look inside one, so it would test a tag that it has just set.

use inkwell::context::ContextRef;
use inkwell::llvm_sys::LLVMOpcode::LLVMPHI;
use inkwell::module::Module;
use rustc_hash::FxHashMap;

use super::ir::Value;
use super::writer::{Writer, add_incoming, erase, replace_uses};

pub fn split_structs(module: &Module) {
    let phis = module.get_functions().flat_map(Value::instructions).filter(|it| it.is(LLVMPHI));
    let structs: Vec<_> = phis.filter_map(|phi| Some((phi, phi.field_count()?))).collect();
    for (phi, count) in structs {
        let context = module.get_context();
        let fields: Vec<_> = (0..count).map(|index| field_phi(context, phi, index)).collect();
        let mut contents = phi.block().into_iter().flat_map(Value::contents);
        let after_phis = contents.find(|it| !it.is(LLVMPHI)).expect("a block ends in a jump");
        replace_uses(phi, Writer::before(context, after_phis).assemble(phi, &fields));
        // SAFETY: its uses have just been replaced, and the list holds it once.
        unsafe { erase(phi) };
    }
}

fn field_phi<'m>(context: ContextRef<'m>, phi: Value<'m>, index: u32) -> Value<'m> {
    // Two edges from one block must bring the same value.
    let mut by_block = FxHashMap::default();
    let mut choice = None;
    for (whole, from) in phi.incoming() {
        let read = || Writer::before(context, from.terminator()).field(whole, index);
        let field = *by_block.entry(from).or_insert_with(read);
        let choice = *choice.get_or_insert_with(|| Writer::before(context, phi).phi(field));
        add_incoming(choice, field, from);
    }
    choice.expect("something jumps to a block that has a `phi`")
}
