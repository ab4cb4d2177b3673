//! Emits the operations that define a value.

use inkwell::types::IntType;
use inkwell::values::{BasicMetadataValueEnum, BasicValue, BasicValueEnum, IntValue, PointerValue};
use inkwell::{AtomicOrdering, AtomicRMWBinOp, IntPredicate};

use super::function::FunctionEmitter;
use super::prototype::{bytes_type, integer_type, stored_type};
use super::{Emitted, Fault};
use crate::mir::{Arithmetic, AtomicOp, BinaryOp, Comparison, Operation, Scalar, UnaryOp, Value};

const ORDERING: AtomicOrdering = AtomicOrdering::SequentiallyConsistent;

impl<'ctx> FunctionEmitter<'_, 'ctx> {
    pub fn operation(
        &mut self,
        result: Scalar,
        operation: Operation,
    ) -> Emitted<BasicValueEnum<'ctx>> {
        let builder = self.builder;
        Ok(match operation {
            Operation::Load(place) => {
                let from = self.address(place)?;
                self.narrowed(self.load(stored_type(self.context, result), from)?, result)?
            }
            Operation::Address(place) => self.address(place)?.into(),
            Operation::Element { array, index, stride } => {
                let (array, index) = (self.address(array)?, self.integer(index)?);
                let element = bytes_type(self.context, stride);
                // SAFETY: one index is well formed for any type.
                unsafe { builder.build_in_bounds_gep(element, array, &[index], "") }?.into()
            }
            Operation::Offset { pointer, index, stride } => {
                let (pointer, index) = (self.pointer(pointer)?, self.integer(index)?);
                let element = bytes_type(self.context, stride);
                // SAFETY: one index is well formed for any type.
                unsafe { builder.build_gep(element, pointer, &[index], "") }?.into()
            }
            Operation::Unary(op, a) => self.unary(op, self.integer(a)?)?,
            Operation::Binary(op, a, b) => {
                self.binary(op, result, self.integer(a)?, self.integer(b)?)?.into()
            }
            Operation::Wrapping(op, a, b) => {
                self.wrapping(op, self.integer(a)?, self.integer(b)?)?.into()
            }
            Operation::Exact(op, a, b) => {
                self.exact(op, result, self.integer(a)?, self.integer(b)?)?.into()
            }
            Operation::Checked(op, a, b, message) => {
                let pair = self.with_overflow(op, a, b)?;
                let value = self.piece(pair, 0)?;
                self.fail_if(self.piece(pair, 1)?.into_int_value(), message)?;
                value
            }
            Operation::Overflows(op, a, b) => self.piece(self.with_overflow(op, a, b)?, 1)?,
            Operation::Compare(comparison, a, b) => self.compare(comparison, a, b)?.into(),
            Operation::Convert(value) => self.convert(value, result)?,
            Operation::AtomicLoad(pointer) => {
                let ty = stored_type(self.context, result);
                let value = builder.build_load(ty, self.pointer(pointer)?, "")?;
                value
                    .as_instruction_value()
                    .map(|it| it.set_atomic_ordering(ORDERING))
                    .transpose()?;
                self.narrowed(value, result)?
            }
            Operation::AtomicUpdate { op, pointer, value } => {
                self.atomic_update(op, self.pointer(pointer)?, value)?
            }
            Operation::CompareExchange { pointer, expected, desired } => {
                let (expected, desired) = (self.stored(expected)?, self.stored(desired)?);
                let pointer = self.pointer(pointer)?;
                let pair = builder.build_cmpxchg(pointer, expected, desired, ORDERING, ORDERING)?;
                self.narrowed(self.piece(pair.into(), 0)?, result)?
            }
        })
    }

    /// A field of an LLVM struct or array value.
    pub fn piece(&self, whole: BasicValueEnum<'ctx>, index: u32) -> Emitted<BasicValueEnum<'ctx>> {
        Ok(match whole {
            BasicValueEnum::ArrayValue(array) => {
                self.builder.build_extract_value(array, index, "")?
            }
            other => self.builder.build_extract_value(other.into_struct_value(), index, "")?,
        })
    }

    fn intrinsic(
        &self,
        name: &'static str,
        ty: IntType<'ctx>,
        arguments: &[BasicMetadataValueEnum<'ctx>],
    ) -> Emitted<BasicValueEnum<'ctx>> {
        let missing = || Fault(format!("LLVM lacks {name}"));
        let function = self.shared.intrinsic(name, ty).ok_or_else(missing)?;
        self.builder
            .build_call(function, arguments, "")?
            .try_as_basic_value()
            .basic()
            .ok_or_else(missing)
    }

    fn unary(&self, op: UnaryOp, a: IntValue<'ctx>) -> Emitted<BasicValueEnum<'ctx>> {
        let (ty, zero_is_poison) = (a.get_type(), self.constant(Scalar::Bool, 0).into());
        match op {
            UnaryOp::Not => Ok(self.builder.build_not(a, "")?.into()),
            UnaryOp::CountOnes => self.intrinsic("llvm.ctpop", ty, &[a.into()]),
            UnaryOp::LeadingZeros => self.intrinsic("llvm.ctlz", ty, &[a.into(), zero_is_poison]),
            UnaryOp::TrailingZeros => self.intrinsic("llvm.cttz", ty, &[a.into(), zero_is_poison]),
            UnaryOp::SwapBytes if ty.get_bit_width() == 8 => Ok(a.into()),
            UnaryOp::SwapBytes => self.intrinsic("llvm.bswap", ty, &[a.into()]),
        }
    }

    fn binary(
        &self,
        op: BinaryOp,
        scalar: Scalar,
        a: IntValue<'ctx>,
        b: IntValue<'ctx>,
    ) -> Emitted<IntValue<'ctx>> {
        let builder = self.builder;
        let rotate = |name| self.intrinsic(name, a.get_type(), &[a.into(), a.into(), b.into()]);
        Ok(match op {
            BinaryOp::Divide if scalar.is_signed() => builder.build_int_signed_div(a, b, "")?,
            BinaryOp::Divide => builder.build_int_unsigned_div(a, b, "")?,
            BinaryOp::Remainder if scalar.is_signed() => builder.build_int_signed_rem(a, b, "")?,
            BinaryOp::Remainder => builder.build_int_unsigned_rem(a, b, "")?,
            BinaryOp::And => builder.build_and(a, b, "")?,
            BinaryOp::Or => builder.build_or(a, b, "")?,
            BinaryOp::Xor => builder.build_xor(a, b, "")?,
            BinaryOp::ShiftLeft => builder.build_left_shift(a, b, "")?,
            BinaryOp::ShiftRight => builder.build_right_shift(a, b, scalar.is_signed(), "")?,
            BinaryOp::ShiftRightLogical => builder.build_right_shift(a, b, false, "")?,
            BinaryOp::RotateLeft => rotate("llvm.fshl")?.into_int_value(),
            BinaryOp::RotateRight => rotate("llvm.fshr")?.into_int_value(),
            BinaryOp::MultiplyHigh => {
                let double = self.context.i128_type();
                let widen = |value| builder.build_int_z_extend(value, double, "");
                let product = builder.build_int_nuw_mul(widen(a)?, widen(b)?, "")?;
                let high =
                    builder.build_right_shift(product, double.const_int(64, false), false, "")?;
                builder.build_int_truncate(high, a.get_type(), "")?
            }
        })
    }

    fn wrapping(
        &self,
        op: Arithmetic,
        a: IntValue<'ctx>,
        b: IntValue<'ctx>,
    ) -> Emitted<IntValue<'ctx>> {
        Ok(match op {
            Arithmetic::Add => self.builder.build_int_add(a, b, ""),
            Arithmetic::Subtract => self.builder.build_int_sub(a, b, ""),
            Arithmetic::Multiply => self.builder.build_int_mul(a, b, ""),
        }?)
    }

    fn exact(
        &self,
        op: Arithmetic,
        scalar: Scalar,
        a: IntValue<'ctx>,
        b: IntValue<'ctx>,
    ) -> Emitted<IntValue<'ctx>> {
        Ok(match (op, scalar.is_signed()) {
            (Arithmetic::Add, true) => self.builder.build_int_nsw_add(a, b, ""),
            (Arithmetic::Add, false) => self.builder.build_int_nuw_add(a, b, ""),
            (Arithmetic::Subtract, true) => self.builder.build_int_nsw_sub(a, b, ""),
            (Arithmetic::Subtract, false) => self.builder.build_int_nuw_sub(a, b, ""),
            (Arithmetic::Multiply, true) => self.builder.build_int_nsw_mul(a, b, ""),
            (Arithmetic::Multiply, false) => self.builder.build_int_nuw_mul(a, b, ""),
        }?)
    }

    /// The wrapped result, and whether it overflowed.
    fn with_overflow(&self, op: Arithmetic, a: Value, b: Value) -> Emitted<BasicValueEnum<'ctx>> {
        let name = match (op, self.body.scalar(a).is_signed()) {
            (Arithmetic::Add, true) => "llvm.sadd.with.overflow",
            (Arithmetic::Add, false) => "llvm.uadd.with.overflow",
            (Arithmetic::Subtract, true) => "llvm.ssub.with.overflow",
            (Arithmetic::Subtract, false) => "llvm.usub.with.overflow",
            (Arithmetic::Multiply, true) => "llvm.smul.with.overflow",
            (Arithmetic::Multiply, false) => "llvm.umul.with.overflow",
        };
        let (a, b) = (self.integer(a)?, self.integer(b)?);
        self.intrinsic(name, a.get_type(), &[a.into(), b.into()])
    }

    fn compare(&self, comparison: Comparison, a: Value, b: Value) -> Emitted<IntValue<'ctx>> {
        let scalar = self.body.scalar(a);
        let by_sign = |signed, unsigned| if scalar.is_signed() { signed } else { unsigned };
        let predicate = match comparison {
            Comparison::Equal => IntPredicate::EQ,
            Comparison::NotEqual => IntPredicate::NE,
            Comparison::Less => by_sign(IntPredicate::SLT, IntPredicate::ULT),
            Comparison::LessOrEqual => by_sign(IntPredicate::SLE, IntPredicate::ULE),
            Comparison::Greater => by_sign(IntPredicate::SGT, IntPredicate::UGT),
            Comparison::GreaterOrEqual => by_sign(IntPredicate::SGE, IntPredicate::UGE),
        };
        Ok(if scalar == Scalar::Pointer {
            self.builder.build_int_compare(predicate, self.pointer(a)?, self.pointer(b)?, "")?
        } else {
            // Booleans compare as bytes, since the fast instruction selector cannot compare bits.
            let (a, b) = (self.stored(a)?.into_int_value(), self.stored(b)?.into_int_value());
            self.builder.build_int_compare(predicate, a, b, "")?
        })
    }

    pub fn convert(&self, value: Value, to: Scalar) -> Emitted<BasicValueEnum<'ctx>> {
        let (from, ty) = (self.body.scalar(value), integer_type(self.context, to));
        if from == to {
            return self.value(value);
        }
        let number = match from {
            Scalar::Pointer => self.builder.build_ptr_to_int(self.pointer(value)?, ty, "")?,
            _ => self.builder.build_int_cast_sign_flag(
                self.integer(value)?,
                ty,
                from.is_signed(),
                "",
            )?,
        };
        self.retyped(number, to)
    }

    /// A number as the pointer that it stands for, if a pointer is wanted.
    fn retyped(&self, number: IntValue<'ctx>, scalar: Scalar) -> Emitted<BasicValueEnum<'ctx>> {
        Ok(match scalar {
            Scalar::Pointer => {
                self.builder.build_int_to_ptr(number, self.shared.pointer_type(), "")?.into()
            }
            _ => number.into(),
        })
    }

    fn atomic_update(
        &self,
        op: AtomicOp,
        pointer: PointerValue<'ctx>,
        value: Value,
    ) -> Emitted<BasicValueEnum<'ctx>> {
        let op = match op {
            AtomicOp::Exchange => AtomicRMWBinOp::Xchg,
            AtomicOp::Add => AtomicRMWBinOp::Add,
            AtomicOp::Subtract => AtomicRMWBinOp::Sub,
            AtomicOp::And => AtomicRMWBinOp::And,
            AtomicOp::Or => AtomicRMWBinOp::Or,
            AtomicOp::Xor => AtomicRMWBinOp::Xor,
        };
        let scalar = self.body.scalar(value);
        let operand = match scalar {
            Scalar::Pointer => self.convert(value, Scalar::U64)?,
            _ => self.stored(value)?,
        };
        let old = self.builder.build_atomicrmw(op, pointer, operand.into_int_value(), ORDERING)?;
        self.narrowed(self.retyped(old, scalar)?, scalar)
    }
}
