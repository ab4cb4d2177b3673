//! A view of LLVM's values, for the analyses that inkwell has no interface for.

use std::iter::successors;
use std::marker::PhantomData;

use inkwell::IntPredicate;
use inkwell::llvm_sys::prelude::{LLVMTypeRef, LLVMUseRef, LLVMValueRef};
use inkwell::llvm_sys::target::LLVMABISizeOfType;
use inkwell::llvm_sys::{LLVMOpcode, LLVMTypeKind, core};
use inkwell::targets::TargetData;
use inkwell::values::{AsValueRef, FunctionValue};

/// A value of a live module: an instruction, a block, a parameter or a constant. No pass may run
/// while one is held. Every `unsafe` here rests on that, and on a check of the value's class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Value<'module>(LLVMValueRef, PhantomData<&'module ()>);

impl<'module> Value<'module> {
    pub fn of(value: impl AsValueRef + 'module) -> Self {
        Value(value.as_value_ref(), PhantomData)
    }

    /// # Safety
    /// The value is one of the module's.
    pub unsafe fn from_raw(raw: LLVMValueRef) -> Self {
        Value(raw, PhantomData)
    }

    pub fn raw(self) -> LLVMValueRef {
        self.0
    }

    pub fn users(self) -> impl Iterator<Item = Self> {
        let live = |it: LLVMUseRef| (!it.is_null()).then_some(it);
        // SAFETY: the value is live, and so is each use in its list.
        unsafe {
            let first = live(core::LLVMGetFirstUse(self.0));
            let uses = successors(first, move |&it| live(core::LLVMGetNextUse(it)));
            uses.map(|it| Value(core::LLVMGetUser(it), PhantomData))
        }
    }

    // Types and constants.

    pub fn ty(self) -> LLVMTypeRef {
        // SAFETY: every value has a type.
        unsafe { core::LLVMTypeOf(self.0) }
    }

    fn has_kind(self, kind: LLVMTypeKind) -> bool {
        // SAFETY: every type has a kind.
        unsafe { core::LLVMGetTypeKind(self.ty()) == kind }
    }

    pub fn is_pointer(self) -> bool {
        self.has_kind(LLVMTypeKind::LLVMPointerTypeKind)
    }

    /// An integer's width.
    pub fn bits(self) -> Option<u32> {
        let is_integer = self.has_kind(LLVMTypeKind::LLVMIntegerTypeKind);
        // SAFETY: the type is an integer type.
        is_integer.then(|| unsafe { core::LLVMGetIntTypeWidth(self.ty()) })
    }

    /// How many fields a struct has.
    pub fn field_count(self) -> Option<u32> {
        let is_struct = self.has_kind(LLVMTypeKind::LLVMStructTypeKind);
        // SAFETY: the type is a struct type.
        is_struct.then(|| unsafe { core::LLVMCountStructElementTypes(self.ty()) })
    }

    /// A constant of at most 64 bits, read as signed.
    pub fn number(self) -> Option<i64> {
        // SAFETY: the value is live, and is read only if it is a constant integer that fits.
        unsafe {
            let fits = !core::LLVMIsAConstantInt(self.0).is_null() && self.bits()? <= 64;
            fits.then(|| core::LLVMConstIntGetSExtValue(self.0))
        }
    }

    // Blocks.

    /// The entry comes first.
    pub fn blocks(function: FunctionValue<'module>) -> impl Iterator<Item = Self> {
        function.get_basic_block_iter().map(|block| {
            // SAFETY: the block is the function's.
            Value(unsafe { core::LLVMBasicBlockAsValue(block.as_mut_ptr()) }, PhantomData)
        })
    }

    pub fn instructions(function: FunctionValue<'module>) -> impl Iterator<Item = Self> {
        Value::blocks(function).flat_map(Value::contents)
    }

    pub fn is_block(self) -> bool {
        // SAFETY: the value is live.
        unsafe { core::LLVMValueIsBasicBlock(self.0) != 0 }
    }

    /// A block's instructions.
    pub fn contents(self) -> impl Iterator<Item = Self> {
        let live = |it: LLVMValueRef| (!it.is_null()).then_some(Value(it, PhantomData));
        // SAFETY: only a block is asked for its first instruction, and each has a next or null.
        unsafe {
            let first = || core::LLVMGetFirstInstruction(core::LLVMValueAsBasicBlock(self.0));
            let first = self.is_block().then(first).and_then(live);
            successors(first, move |it| live(core::LLVMGetNextInstruction(it.0)))
        }
    }

    /// A block's last instruction.
    pub fn terminator(self) -> Self {
        assert!(self.is_block());
        // SAFETY: the value is a block.
        let last = unsafe { core::LLVMGetLastInstruction(core::LLVMValueAsBasicBlock(self.0)) };
        assert!(!last.is_null());
        Value(last, PhantomData)
    }

    /// The blocks that a block jumps to, once for each edge.
    pub fn successors(self) -> impl Iterator<Item = Self> {
        self.terminator().operands().filter(|operand| operand.is_block())
    }

    /// The blocks that jump to a block, once for each edge.
    pub fn predecessors(self) -> impl Iterator<Item = Self> {
        self.users().filter_map(Value::block)
    }

    // Instructions.

    /// `None` for a value that is no instruction.
    pub fn opcode(self) -> Option<LLVMOpcode> {
        // SAFETY: the value is live, and an instruction has an opcode.
        unsafe {
            let is_instruction = !core::LLVMIsAInstruction(self.0).is_null();
            is_instruction.then(|| core::LLVMGetInstructionOpcode(self.0))
        }
    }

    pub fn is(self, opcode: LLVMOpcode) -> bool {
        self.opcode() == Some(opcode)
    }

    /// The block that an instruction lies in.
    pub fn block(self) -> Option<Self> {
        // SAFETY: an instruction of a module lies in a block.
        let block =
            || unsafe { core::LLVMBasicBlockAsValue(core::LLVMGetInstructionParent(self.0)) };
        self.opcode().map(|_| Value(block(), PhantomData))
    }

    /// An instruction's operands. A call's are its arguments and then its callee.
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        // SAFETY: an instruction has operands.
        let count = self.opcode().map_or(0, |_| unsafe { core::LLVMGetNumOperands(self.0) } as u32);
        // SAFETY: the index is below the count.
        (0..count).map(move |at| Value(unsafe { core::LLVMGetOperand(self.0, at) }, PhantomData))
    }

    /// The operands of an instruction that has two.
    pub fn pair(self) -> Option<[Self; 2]> {
        let mut operands = self.operands();
        Some([operands.next()?, operands.next()?]).filter(|_| operands.len() == 0)
    }

    /// Each value of a `phi`, with the block that it comes from.
    pub fn incoming(self) -> impl Iterator<Item = (Self, Self)> {
        let is_phi = self.is(LLVMOpcode::LLVMPHI);
        self.operands().zip(0..).filter(move |_| is_phi).map(move |(value, at)| {
            // SAFETY: a `phi` has a block for each operand.
            let from =
                unsafe { core::LLVMBasicBlockAsValue(core::LLVMGetIncomingBlock(self.0, at)) };
            (value, Value(from, PhantomData))
        })
    }

    /// A branch's condition, and where it goes if that is true and if it is false.
    pub fn choice(self) -> Option<(Self, [Self; 2])> {
        // SAFETY: a conditional branch has a condition and two successors.
        unsafe {
            (self.is(LLVMOpcode::LLVMBr) && core::LLVMIsConditional(self.0) != 0).then(|| {
                let target = |at| core::LLVMBasicBlockAsValue(core::LLVMGetSuccessor(self.0, at));
                let targets = [0, 1].map(|at| Value(target(at), PhantomData));
                (Value(core::LLVMGetCondition(self.0), PhantomData), targets)
            })
        }
    }

    /// What a comparison of integers or pointers asks.
    pub fn predicate(self) -> Option<IntPredicate> {
        // SAFETY: a comparison has a predicate.
        let predicate = || IntPredicate::from(unsafe { core::LLVMGetICmpPredicate(self.0) });
        self.is(LLVMOpcode::LLVMICmp).then(predicate)
    }

    /// Whether this is an `or` of two numbers with no bit in common, and so their sum.
    pub fn is_disjoint_or(self) -> bool {
        // SAFETY: an `or` has the flag.
        self.is(LLVMOpcode::LLVMOr) && unsafe { core::LLVMGetIsDisjoint(self.0) != 0 }
    }

    /// The name of the operation of LLVM's own that this calls, such as `llvm.memcpy.p0.p0.i64`.
    pub fn intrinsic(self) -> Option<&'module [u8]> {
        // SAFETY: the value is live. A function's name has the length given, and lasts as it does.
        unsafe {
            (!core::LLVMIsAIntrinsicInst(self.0).is_null()).then(|| {
                let mut length = 0;
                let name = core::LLVMGetValueName2(core::LLVMGetCalledValue(self.0), &mut length);
                std::slice::from_raw_parts(name.cast(), length)
            })
        }
    }

    /// The bytes that an `alloca` of one object reserves.
    pub fn allocated_size(self, layout: &TargetData) -> Option<u64> {
        // SAFETY: an `alloca` has an allocated type, which has a size.
        self.is(LLVMOpcode::LLVMAlloca).then(|| unsafe {
            LLVMABISizeOfType(layout.as_mut_ptr(), core::LLVMGetAllocatedType(self.0))
        })
    }

    /// The pointer that a `getelementptr` starts from, and how many bytes it adds if that is a
    /// constant. A step back counts as a very large step forward.
    pub fn displacement(self, layout: &TargetData) -> Option<(Self, Option<u64>)> {
        let base = self.operands().next().filter(|_| self.is(LLVMOpcode::LLVMGetElementPtr))?;
        // SAFETY: a `getelementptr` has a sized element type.
        let stride = unsafe {
            LLVMABISizeOfType(layout.as_mut_ptr(), core::LLVMGetGEPSourceElementType(self.0))
        };
        let index = self.pair().and_then(|[_, index]| index.number());
        Some((base, index.map(|index| stride.saturating_mul(index as u64))))
    }
}
