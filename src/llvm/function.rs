//! Emits one function's frame, blocks, statements and terminators.

use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::context::Context;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValue, BasicValueEnum, FunctionValue, IntValue, PointerValue};
use inkwell::{AtomicOrdering, IntPredicate};

use super::debug::FunctionDebugInfo;
use super::module::ModuleEmitter;
use super::prototype::{Prototype, bytes_type, integer_type, stored_type};
use super::{Emitted, Fault};
use crate::layout::Layout;
use crate::mir::{
    AggregateId, Base, BlockId, Body, Function, LocalId, Origin, Place, Point, Scalar, ScopeId,
    StatementKind, Terminator, Type, Value,
};
use crate::source::LineColumn;

/// Up to this many cases, an unoptimised switch is a run of comparisons. LLVM's fast instruction
/// selector has no `switch`, and falling back costs as much as dozens of instructions.
const MAX_COMPARED_CASES: usize = 8;

pub(super) struct FunctionEmitter<'a, 'ctx> {
    pub shared: &'a ModuleEmitter<'a, 'ctx>,
    pub context: &'ctx Context,
    pub builder: &'a Builder<'ctx>,
    pub body: &'a Body,
    pub prototype: &'a Prototype<'ctx>,
    pub function: FunctionValue<'ctx>,
    /// Each local's storage, from its first use.
    pub locals: Vec<Option<PointerValue<'ctx>>>,
    pub debug: Option<FunctionDebugInfo<'a, 'ctx>>,
    /// The block that returns a result in parts.
    pub exit: Option<BasicBlock<'ctx>>,
    values: Vec<Option<BasicValueEnum<'ctx>>>,
    blocks: Vec<Option<BasicBlock<'ctx>>>,
    current: BasicBlock<'ctx>,
    /// Adds to the start of the entry block.
    frame_builder: Builder<'ctx>,
    point: Point,
}

impl<'a, 'ctx> FunctionEmitter<'a, 'ctx> {
    pub fn new(
        shared: &'a ModuleEmitter<'a, 'ctx>,
        declaration: &Function,
        body: &'a Body,
        function: FunctionValue<'ctx>,
    ) -> Self {
        let context = shared.context;
        let entry = context.append_basic_block(function, "");
        let mut blocks = vec![None; body.blocks.len()];
        blocks[body.order[0].index()] = Some(entry);
        for block in &body.order[1..] {
            blocks[block.index()] = Some(context.append_basic_block(function, ""));
        }
        let debug = shared.debug.as_ref();
        FunctionEmitter {
            shared,
            context,
            builder: &shared.builder,
            body,
            prototype: &shared.prototypes[declaration.signature.index()],
            function,
            locals: vec![None; body.locals.len()],
            debug: debug.and_then(|it| FunctionDebugInfo::new(it, body, function)),
            exit: None,
            values: vec![None; body.values.len()],
            blocks,
            current: entry,
            frame_builder: context.create_builder(),
            point: Point { position: LineColumn { line: 0, column: 0 }, scope: ScopeId::FUNCTION },
        }
    }

    pub fn emit(mut self) -> Emitted {
        self.enter(self.current);
        // With no location, this is the prologue: a breakpoint on the function comes after it.
        self.builder.unset_current_debug_location();
        self.receive_arguments()?;
        self.declare_variables()?;
        for id in self.body.reverse_postorder() {
            let block = &self.body[id];
            self.enter(self.block(id)?);
            for statement in &block.statements {
                self.move_to(statement.point);
                self.statement(statement.kind)?;
            }
            self.move_to(block.point);
            self.terminator(block.terminator)?;
        }
        Ok(())
    }

    fn declare_variables(&mut self) -> Emitted {
        let Some(debug) = self.debug.take() else { return Ok(()) };
        for variable in &self.body.variables {
            let mut storage = self.local(variable.local)?;
            // A register does not last, so the address that one brought is kept in the frame.
            let is_indirect = storage.as_instruction().is_none() && !self.shared.options.optimize;
            if is_indirect {
                let slot = self.slot(Scalar::Pointer.into())?;
                self.builder.build_store(slot, storage)?;
                storage = slot;
            }
            let is_parameter = variable.local.index() < self.prototype.abi.parameters.len();
            debug.declare(variable, storage, is_parameter, is_indirect, self.current);
        }
        self.debug = Some(debug);
        Ok(())
    }

    fn move_to(&mut self, point: Point) {
        self.point = point;
        if let Some(debug) = &mut self.debug {
            debug.move_to(point, self.builder);
        }
    }

    fn enter(&mut self, block: BasicBlock<'ctx>) {
        self.current = block;
        self.builder.position_at_end(block);
    }

    fn block(&self, id: BlockId) -> Emitted<BasicBlock<'ctx>> {
        self.blocks[id.index()].ok_or_else(|| Fault(format!("b{} is not laid out", id.index())))
    }

    // Values.

    pub fn value(&self, value: Value) -> Emitted<BasicValueEnum<'ctx>> {
        let scalar = self.body.scalar(value);
        Ok(match self.body.origin(value) {
            Origin::Constant(bits) if scalar == Scalar::Pointer => {
                self.word(bits).const_to_pointer(self.shared.pointer_type()).into()
            }
            Origin::Constant(bits) => self.constant(scalar, bits.into()).into(),
            Origin::Function(function) => self.shared.entry_address(function).into(),
            Origin::Site(position) => self.shared.site_address(self.file(), position).into(),
            Origin::Statement => self.values[value.index()].ok_or_else(|| {
                Fault(format!("v{} is used before its definition", value.index()))
            })?,
        })
    }

    pub fn define(&mut self, value: Value, result: BasicValueEnum<'ctx>) {
        self.values[value.index()] = Some(result);
    }

    pub fn integer(&self, value: Value) -> Emitted<IntValue<'ctx>> {
        Ok(self.value(value)?.into_int_value())
    }

    pub fn pointer(&self, value: Value) -> Emitted<PointerValue<'ctx>> {
        Ok(self.value(value)?.into_pointer_value())
    }

    pub fn constant(&self, scalar: Scalar, number: i128) -> IntValue<'ctx> {
        let bits = number as u64 & (u64::MAX >> (64 - scalar.bits()));
        integer_type(self.context, scalar).const_int(bits, false)
    }

    pub fn word(&self, number: u64) -> IntValue<'ctx> {
        self.context.i64_type().const_int(number, false)
    }

    /// A value as memory holds it.
    pub fn stored(&self, value: Value) -> Emitted<BasicValueEnum<'ctx>> {
        match self.body.scalar(value) {
            Scalar::Bool => {
                let byte = self.context.i8_type();
                Ok(self.builder.build_int_z_extend(self.integer(value)?, byte, "")?.into())
            }
            _ => self.value(value),
        }
    }

    /// A value that came from memory or a call, as a register holds it.
    pub fn narrowed(
        &self,
        value: BasicValueEnum<'ctx>,
        scalar: Scalar,
    ) -> Emitted<BasicValueEnum<'ctx>> {
        if scalar.size() >= 4 {
            return Ok(value);
        }
        let ty = integer_type(self.context, scalar);
        Ok(self.builder.build_int_truncate(value.into_int_value(), ty, "")?.into())
    }

    // Memory.

    /// New storage in the frame.
    pub fn slot(&self, ty: Type) -> Emitted<PointerValue<'ctx>> {
        let entry = self.block(self.body.order[0])?;
        match entry.get_first_instruction() {
            Some(first) => self.frame_builder.position_before(&first),
            None => self.frame_builder.position_at_end(entry),
        }
        self.frame_builder.unset_current_debug_location();
        let Layout { size, align } = self.shared.unit.layout(ty);
        let contents = match ty {
            Type::Scalar(scalar) => stored_type(self.context, scalar),
            Type::Aggregate(_) => bytes_type(self.context, size).into(),
        };
        let slot = self.frame_builder.build_alloca(contents, "")?;
        set_alignment(slot, align)?;
        Ok(slot)
    }

    pub fn local(&mut self, local: LocalId) -> Emitted<PointerValue<'ctx>> {
        if let Some(storage) = self.locals[local.index()] {
            return Ok(storage);
        }
        let slot = self.slot(self.body[local])?;
        Ok(*self.locals[local.index()].insert(slot))
    }

    pub fn address(&mut self, place: Place) -> Emitted<PointerValue<'ctx>> {
        let base = match place.base {
            Base::Local(local) => self.local(local)?,
            Base::Global(global) => self.shared.globals[global.index()].as_pointer_value(),
            Base::Pointer(pointer) => self.pointer(pointer)?,
        };
        self.field(base, place.offset)
    }

    pub fn field(&self, base: PointerValue<'ctx>, offset: u64) -> Emitted<PointerValue<'ctx>> {
        if offset == 0 {
            return Ok(base);
        }
        let byte = self.context.i8_type();
        // SAFETY: one index into bytes is well formed.
        Ok(unsafe { self.builder.build_in_bounds_gep(byte, base, &[self.word(offset)], "") }?)
    }

    /// Any pointer may have been cast from another, so no access promises an alignment.
    pub fn load(
        &self,
        ty: BasicTypeEnum<'ctx>,
        from: PointerValue<'ctx>,
    ) -> Emitted<BasicValueEnum<'ctx>> {
        let value = self.builder.build_load(ty, from, "")?;
        set_alignment(value, 1)?;
        Ok(value)
    }

    pub fn store(&self, to: PointerValue<'ctx>, value: BasicValueEnum<'ctx>) -> Emitted {
        Ok(self.builder.build_store(to, value)?.set_alignment(1)?)
    }

    pub fn copy(
        &self,
        to: PointerValue<'ctx>,
        from: PointerValue<'ctx>,
        id: AggregateId,
    ) -> Emitted {
        let aggregate = &self.shared.unit[id];
        // The optimiser keeps typed scalars in registers more surely than a run of bytes.
        if self.shared.options.optimize && !aggregate.parts.is_empty() {
            return self.store_parts(to, id, self.load_parts(from, id)?);
        }
        self.builder.build_memcpy(to, 1, from, 1, self.word(aggregate.layout.size))?;
        Ok(())
    }

    // Statements.

    fn statement(&mut self, statement: StatementKind) -> Emitted {
        match statement {
            StatementKind::Define(value, operation) => {
                let result = self.operation(self.body.scalar(value), operation)?;
                self.define(value, result);
            }
            StatementKind::Store { to, value } => {
                let to = self.address(to)?;
                self.store(to, self.stored(value)?)?;
            }
            StatementKind::Copy { to, from, aggregate } => {
                let (to, from) = (self.address(to)?, self.address(from)?);
                self.copy(to, from, aggregate)?;
            }
            StatementKind::Fill { to, byte, size } => {
                let to = self.address(to)?;
                self.builder.build_memset(to, 1, self.integer(byte)?, self.word(size))?;
            }
            StatementKind::Check { holds, message } => {
                let (failure, success) = self.split(message)?;
                self.builder.build_conditional_branch(self.integer(holds)?, success, failure)?;
                self.enter(success);
            }
            StatementKind::Call(call) => self.call(call)?,
            StatementKind::AtomicStore { pointer, value } => {
                let store =
                    self.builder.build_store(self.pointer(pointer)?, self.stored(value)?)?;
                store.set_atomic_ordering(AtomicOrdering::SequentiallyConsistent)?;
            }
            StatementKind::Fence => {
                self.builder.build_fence(AtomicOrdering::SequentiallyConsistent, false, "")?;
            }
        }
        Ok(())
    }

    pub fn fail_if(&mut self, has_failed: IntValue<'ctx>, message: &str) -> Emitted {
        let (failure, success) = self.split(message)?;
        self.builder.build_conditional_branch(has_failed, failure, success)?;
        self.enter(success);
        Ok(())
    }

    /// A block that panics, out of the way at the function's end, and the block that goes on.
    fn split(&self, message: &str) -> Emitted<(BasicBlock<'ctx>, BasicBlock<'ctx>)> {
        let success = self.context.insert_basic_block_after(self.current, "");
        let failure = self.context.append_basic_block(self.function, "");
        self.builder.position_at_end(failure);
        self.fail(message)?;
        self.builder.position_at_end(self.current);
        Ok((failure, success))
    }

    fn file(&self) -> &'a str {
        self.body.source.as_ref().map_or("", |source| &self.shared.unit[source.file].path)
    }

    fn fail(&self, message: &str) -> Emitted {
        if self.body.blamed_site.is_some() {
            return self
                .panic(self.shared.message_address(message), self.word(message.len() as u64));
        }
        let site = self.shared.site_offset(self.file(), self.point.position, message);
        self.builder.build_call(self.shared.fail_function(), &[site.into()], "")?;
        self.builder.build_unreachable()?;
        Ok(())
    }

    fn panic(&self, message: PointerValue<'ctx>, length: IntValue<'ctx>) -> Emitted {
        let site = match self.body.blamed_site {
            Some(site) => self.pointer(site)?,
            None => self.shared.site_address(self.file(), self.point.position),
        };
        let arguments = [message.into(), length.into(), site.into()];
        self.builder.build_call(self.shared.panic_function(), &arguments, "")?;
        self.builder.build_unreachable()?;
        Ok(())
    }

    fn terminator(&mut self, terminator: Terminator) -> Emitted {
        match terminator {
            Terminator::Jump(target) => {
                self.builder.build_unconditional_branch(self.block(target)?)?;
            }
            Terminator::Branch { condition, if_true, if_false } => {
                let (if_true, if_false) = (self.block(if_true)?, self.block(if_false)?);
                self.builder.build_conditional_branch(
                    self.integer(condition)?,
                    if_true,
                    if_false,
                )?;
            }
            Terminator::Switch { value, cases, otherwise } => {
                self.switch(value, &self.body[cases], self.block(otherwise)?)?;
            }
            Terminator::Return(value) => self.give_result(value)?,
            Terminator::Fail(message) => self.fail(message)?,
            Terminator::Panic { message, length } => {
                self.panic(self.pointer(message)?, self.integer(length)?)?;
            }
            Terminator::Unreachable => {
                self.builder.build_unreachable()?;
            }
        }
        Ok(())
    }

    fn switch(
        &mut self,
        value: Value,
        cases: &[(i128, BlockId)],
        otherwise: BasicBlock<'ctx>,
    ) -> Emitted {
        let (scalar, value) = (self.body.scalar(value), self.integer(value)?);
        let case = |&(tag, target)| Ok((self.constant(scalar, tag), self.block(target)?));
        let cases = cases.iter().map(case).collect::<Emitted<Vec<_>>>()?;
        if self.shared.options.optimize {
            self.builder.build_switch(value, otherwise, &cases)?;
        } else if (1..=MAX_COMPARED_CASES).contains(&cases.len()) {
            for (index, &(tag, target)) in cases.iter().enumerate() {
                let next = match index + 1 == cases.len() {
                    true => otherwise,
                    false => self.context.insert_basic_block_after(self.current, ""),
                };
                let is_equal = self.builder.build_int_compare(IntPredicate::EQ, value, tag, "")?;
                self.builder.build_conditional_branch(is_equal, target, next)?;
                self.enter(next);
            }
        } else {
            // The slow selector takes over the whole block that holds a switch.
            let alone = self.context.insert_basic_block_after(self.current, "");
            self.builder.build_unconditional_branch(alone)?;
            self.enter(alone);
            self.builder.build_switch(value, otherwise, &cases)?;
        }
        Ok(())
    }
}

fn set_alignment<'ctx>(access: impl BasicValue<'ctx>, alignment: u64) -> Emitted {
    let instruction = access.as_instruction_value();
    Ok(instruction.map_or(Ok(()), |it| it.set_alignment(alignment as u32))?)
}
