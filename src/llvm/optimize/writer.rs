//! Adds to and changes optimised IR, in the terms of [`Value`].
//!
//! The operands of each call must have the types that its instruction takes. Every `unsafe` here
//! rests on that and on their being live. Tests run LLVM's verifier over what is written.

use std::ffi::CStr;
use std::ptr::null_mut;

use inkwell::IntPredicate;
use inkwell::builder::Builder;
use inkwell::context::ContextRef;
use inkwell::llvm_sys::prelude::{LLVMBasicBlockRef, LLVMBuilderRef, LLVMTypeRef, LLVMValueRef};
use inkwell::llvm_sys::{LLVMOpcode, core, debuginfo};
use inkwell::values::{AsValueRef, MetadataValue};

use super::ir::Value;

const UNNAMED: &CStr = c"";

/// A place at which instructions are added. What is constant is folded.
pub struct Writer<'m> {
    context: ContextRef<'m>,
    builder: Builder<'m>,
}

fn as_block(block: Value) -> LLVMBasicBlockRef {
    assert!(block.is_block());
    // SAFETY: the value is a block.
    unsafe { core::LLVMValueAsBasicBlock(block.raw()) }
}

impl<'m> Writer<'m> {
    pub fn before(context: ContextRef<'m>, instruction: Value<'m>) -> Self {
        assert!(instruction.opcode().is_some());
        let builder = context.create_builder();
        // SAFETY: the value is an instruction.
        unsafe { core::LLVMPositionBuilderBefore(builder.as_mut_ptr(), instruction.raw()) };
        Writer { context, builder }
    }

    /// Starts a new block, laid out before another, and gives that block too.
    pub fn in_new_block(context: ContextRef<'m>, next: Value<'m>) -> (Self, Value<'m>) {
        let builder = context.create_builder();
        // SAFETY: see the top of the file.
        let block = unsafe {
            let new = core::LLVMInsertBasicBlockInContext(
                context.raw(),
                as_block(next),
                UNNAMED.as_ptr(),
            );
            core::LLVMPositionBuilderAtEnd(builder.as_mut_ptr(), new);
            Value::from_raw(core::LLVMBasicBlockAsValue(new))
        };
        (Writer { context, builder }, block)
    }

    fn add(&self, build: impl FnOnce(LLVMBuilderRef) -> LLVMValueRef) -> Value<'m> {
        // SAFETY: a builder gives values of the module that it writes to.
        unsafe { Value::from_raw(build(self.builder.as_mut_ptr())) }
    }

    fn integer_type(&self, bits: u32) -> LLVMTypeRef {
        // SAFETY: the context is live.
        unsafe { core::LLVMIntTypeInContext(self.context.raw(), bits) }
    }

    /// The low bits of a number.
    pub fn constant(&self, bits: u32, number: u64) -> Value<'m> {
        let number = number & (u64::MAX >> 64u32.saturating_sub(bits));
        // SAFETY: the number fits the type.
        self.add(|_| unsafe { core::LLVMConstInt(self.integer_type(bits), number, 0) })
    }

    pub fn binary(&self, opcode: LLVMOpcode, a: Value, b: Value) -> Value<'m> {
        // SAFETY: see the top of the file.
        self.add(|at| unsafe {
            core::LLVMBuildBinOp(at, opcode, a.raw(), b.raw(), UNNAMED.as_ptr())
        })
    }

    pub fn compare(&self, how: IntPredicate, a: Value, b: Value) -> Value<'m> {
        let (how, name) = (how.into(), UNNAMED.as_ptr());
        // SAFETY: see the top of the file.
        self.add(|at| unsafe { core::LLVMBuildICmp(at, how, a.raw(), b.raw(), name) })
    }

    pub fn select(&self, condition: Value, if_true: Value, if_false: Value) -> Value<'m> {
        let [condition, a, b] = [condition, if_true, if_false].map(Value::raw);
        // SAFETY: see the top of the file.
        self.add(|at| unsafe { core::LLVMBuildSelect(at, condition, a, b, UNNAMED.as_ptr()) })
    }

    /// Truncates or extends an integer.
    pub fn resize(&self, value: Value, bits: u32, is_signed: bool) -> Value<'m> {
        let (ty, name) = (self.integer_type(bits), UNNAMED.as_ptr());
        // SAFETY: see the top of the file.
        self.add(|at| unsafe {
            core::LLVMBuildIntCast2(at, value.raw(), ty, is_signed.into(), name)
        })
    }

    /// The same value, or any one value in place of poison.
    pub fn freeze(&self, value: Value) -> Value<'m> {
        // SAFETY: see the top of the file.
        self.add(|at| unsafe { core::LLVMBuildFreeze(at, value.raw(), UNNAMED.as_ptr()) })
    }

    pub fn field(&self, whole: Value, index: u32) -> Value<'m> {
        let name = UNNAMED.as_ptr();
        // SAFETY: see the top of the file.
        self.add(|at| unsafe { core::LLVMBuildExtractValue(at, whole.raw(), index, name) })
    }

    /// A struct of these fields.
    pub fn assemble(&self, like: Value, fields: &[Value]) -> Value<'m> {
        // SAFETY: see the top of the file.
        self.add(|at| unsafe {
            fields.iter().zip(0..).fold(core::LLVMGetPoison(like.ty()), |whole, (field, index)| {
                core::LLVMBuildInsertValue(at, whole, field.raw(), index, UNNAMED.as_ptr())
            })
        })
    }

    /// A `phi` with nothing coming in yet.
    pub fn phi(&self, like: Value) -> Value<'m> {
        // SAFETY: see the top of the file.
        self.add(|at| unsafe { core::LLVMBuildPhi(at, like.ty(), UNNAMED.as_ptr()) })
    }

    /// An instruction with the same operands and metadata.
    pub fn copy(&self, instruction: Value) -> Value<'m> {
        // SAFETY: see the top of the file.
        self.add(|at| unsafe {
            let copy = core::LLVMInstructionClone(instruction.raw());
            core::LLVMInsertIntoBuilder(at, copy);
            copy
        })
    }

    pub fn branch(&self, condition: Value, likely: Value, unlikely: Value) {
        let (likely, unlikely) = (as_block(likely), as_block(unlikely));
        // SAFETY: see the top of the file.
        let branch =
            self.add(|at| unsafe { core::LLVMBuildCondBr(at, condition.raw(), likely, unlikely) });
        let weight = |number| self.context.i32_type().const_int(number, false).into();
        let weights =
            [self.context.metadata_string("branch_weights").into(), weight(2000), weight(1)];
        set_metadata(self.context, branch, "prof", self.context.metadata_node(&weights));
    }
}

pub fn add_incoming(phi: Value, value: Value, from: Value) {
    assert!(phi.is(LLVMOpcode::LLVMPHI));
    // SAFETY: the instruction is a `phi`, and each list has one item.
    unsafe { core::LLVMAddIncoming(phi.raw(), &mut value.raw(), &mut as_block(from), 1) };
}

pub fn set_operand(instruction: Value, index: usize, operand: Value) {
    assert!(index < instruction.operands().len());
    // SAFETY: the instruction has that operand.
    unsafe { core::LLVMSetOperand(instruction.raw(), index as u32, operand.raw()) };
}

pub fn set_condition(branch: Value, condition: Value) {
    assert!(branch.choice().is_some());
    // SAFETY: the branch has a condition.
    unsafe { core::LLVMSetCondition(branch.raw(), condition.raw()) };
}

pub fn replace_uses(old: Value, new: Value) {
    // SAFETY: see the top of the file.
    unsafe { core::LLVMReplaceAllUsesWith(old.raw(), new.raw()) };
}

/// # Safety
/// The instruction has no user, and no `Value` of it is used again.
pub unsafe fn erase(instruction: Value) {
    // SAFETY: the caller's promise.
    unsafe { core::LLVMInstructionEraseFromParent(instruction.raw()) };
}

pub fn set_metadata(context: ContextRef, instruction: Value, kind: &str, node: MetadataValue) {
    assert!(instruction.opcode().is_some());
    // SAFETY: an instruction takes metadata.
    unsafe {
        core::LLVMSetMetadata(instruction.raw(), context.get_kind_id(kind), node.as_value_ref())
    };
}

/// Keeps the loop that this branch repeats from being unrolled or vectorized.
pub fn leave_loop_alone(context: ContextRef, branch: Value) {
    let setting = context.metadata_string("llvm.loop.disable_nonforced");
    let setting = context.metadata_node(&[setting.into()]);
    // SAFETY: a loop's node starts with itself. The stand-in for it is freed when it is replaced.
    let node = unsafe {
        let itself = debuginfo::LLVMTemporaryMDNode(context.raw(), null_mut(), 0);
        let mut items = [itself, core::LLVMValueAsMetadata(setting.as_value_ref())];
        let node = core::LLVMMDNodeInContext2(context.raw(), items.as_mut_ptr(), items.len());
        debuginfo::LLVMMetadataReplaceAllUsesWith(itself, node);
        MetadataValue::new(core::LLVMMetadataAsValue(context.raw(), node))
    };
    set_metadata(context, branch, "llvm.loop", node);
}
