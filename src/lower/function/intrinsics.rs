//! The library functions that the compiler supplies. Each is expanded where it is called.

use super::{Lowerer, Operand};
use crate::mir::{Arithmetic, AtomicOp, BinaryOp, Place, Scalar, Type, UnaryOp, Value};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::program::{Code, Instance, Intrinsic};
use crate::sema::types::TypeId;

impl Lowerer<'_, '_> {
    /// Gives a scalar result. An aggregate that has bytes goes to `result`.
    pub fn expand(
        &mut self,
        intrinsic: Intrinsic,
        instance: &Instance,
        operands: &[Operand],
        result: Option<Place>,
    ) -> Option<Value> {
        use Intrinsic::*;
        let types = self.types;
        let subject = || types[instance.type_arguments][0];
        let value = |position: usize| match operands[position] {
            Operand::Scalar(value) => value,
            Operand::Memory(_) => unreachable!("{intrinsic:?} takes a scalar there"),
        };
        let code = &mut self.code;
        Some(match intrinsic {
            SizeOf => code.constant(Scalar::U64, types.layout(subject()).size),
            AlignOf => code.constant(Scalar::U64, types.layout(subject()).align),
            TypeOf => {
                let info = Place::global(self.declarations.type_info(code.unit, subject()));
                return self.fetch(info, instance.result, result);
            }
            WrappingAdd => code.wrapping(Arithmetic::Add, value(0), value(1)),
            WrappingSub => code.wrapping(Arithmetic::Subtract, value(0), value(1)),
            WrappingMul => code.wrapping(Arithmetic::Multiply, value(0), value(1)),
            AddOverflows => code.overflows(Arithmetic::Add, value(0), value(1)),
            SubOverflows => code.overflows(Arithmetic::Subtract, value(0), value(1)),
            MulOverflows => code.overflows(Arithmetic::Multiply, value(0), value(1)),
            MultiplyHigh => code.binary(BinaryOp::MultiplyHigh, value(0), value(1)),
            CountOnes => self.count_bits(UnaryOp::CountOnes, value(0)),
            LeadingZeros => self.count_bits(UnaryOp::LeadingZeros, value(0)),
            TrailingZeros => self.count_bits(UnaryOp::TrailingZeros, value(0)),
            SwapBytes if code.scalar(value(0)).size() == 1 => value(0),
            SwapBytes => code.unary(UnaryOp::SwapBytes, value(0)),
            RotateLeft => self.rotate(BinaryOp::RotateLeft, value(0), value(1)),
            RotateRight => self.rotate(BinaryOp::RotateRight, value(0), value(1)),
            LoadUnaligned => return self.fetch(Place::at(value(0)), instance.result, result),
            StoreUnaligned => {
                self.write(Place::at(value(0)), operands[1], subject());
                return None;
            }
            AtomicLoad => {
                let scalar = self.scalar_type(subject());
                self.code.atomic_load(scalar, value(0))
            }
            AtomicStore => {
                code.atomic_store(value(0), value(1));
                return None;
            }
            AtomicExchange => code.atomic_update(AtomicOp::Exchange, value(0), value(1)),
            AtomicAdd => code.atomic_update(AtomicOp::Add, value(0), value(1)),
            AtomicSub => code.atomic_update(AtomicOp::Subtract, value(0), value(1)),
            AtomicAnd => code.atomic_update(AtomicOp::And, value(0), value(1)),
            AtomicOr => code.atomic_update(AtomicOp::Or, value(0), value(1)),
            AtomicXor => code.atomic_update(AtomicOp::Xor, value(0), value(1)),
            AtomicCompareExchange => code.compare_exchange(value(0), value(1), value(2)),
            AtomicFence => {
                code.fence();
                return None;
            }
            Raise => {
                let Operand::Memory(text) = operands[0] else { unreachable!("a message is text") };
                let message = self.load_view(text);
                self.code.panic(message.pointer, message.length);
                return None;
            }
        })
    }

    /// The type whose `TypeInfo` the node gives, if it does nothing else.
    pub fn described_type(&self, id: NodeId) -> Option<TypeId> {
        match self.body[id].kind {
            NodeKind::TypeInfo(ty) => Some(ty),
            NodeKind::Call(callee, arguments) => {
                let callee = &self.program[callee];
                let is_plain = |&it: &NodeId| {
                    matches!(self.body[it].kind, NodeKind::Zero | NodeKind::Local(_))
                };
                let asks = matches!(callee.code, Code::Intrinsic(Intrinsic::TypeOf));
                (asks && self.body[arguments].iter().all(is_plain))
                    .then(|| self.types[callee.type_arguments][0])
            }
            _ => None,
        }
    }

    /// Makes what a place holds the intrinsic's result.
    fn fetch(&mut self, from: Place, ty: TypeId, result: Option<Place>) -> Option<Value> {
        match (self.ty(ty), result) {
            (Type::Scalar(scalar), _) => return Some(self.code.load(scalar, from)),
            (aggregate, Some(result)) => self.code.copy(result, from, aggregate),
            (Type::Aggregate(_), None) => {}
        }
        None
    }

    fn count_bits(&mut self, op: UnaryOp, value: Value) -> Value {
        let count = self.code.unary(op, value);
        self.code.convert(count, Scalar::U32)
    }

    /// Every width divides 256, so narrowing the count keeps it the same modulo the width.
    fn rotate(&mut self, op: BinaryOp, value: Value, count: Value) -> Value {
        let count = self.code.convert(count, self.code.scalar(value));
        self.code.binary(op, value, count)
    }
}
