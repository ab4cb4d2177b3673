//! `value as Type`.

use super::variables::Class;
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::Span;
use crate::syntax::tree::TypeExprId;

/// What a type counts as in a cast between scalars.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scalar {
    Integer,
    Bool,
    Enum,
    /// `&T` or `&T?`.
    Pointer,
    Function,
}

impl BodyChecker<'_, '_> {
    pub(super) fn cast(&mut self, operand: NodeId, written: TypeExprId, span: Span) -> NodeId {
        let to = self.written_type(written);
        self.settle_cast_literal(operand, to);
        self.cast_to(operand, to, span)
    }

    /// A literal that is itself the operand takes the target type if it fits.
    fn settle_cast_literal(&mut self, operand: NodeId, to: TypeId) {
        let from = self.ty(operand);
        if let NodeKind::Integer(_) = self.body[operand].kind
            && let Some(&(value, ty, _)) = self.notes.open_literals.last()
            && ty == from
        {
            let as_address = matches!(self.scalar(to), Some(Scalar::Pointer | Scalar::Function));
            let target = if as_address { TypeId::USIZE } else { to };
            if target.as_integer().is_some_and(|integer| integer.holds(value)) {
                self.unify(from, target);
            } else if as_address {
                self.unify(from, TypeId::I64);
            }
        }
    }

    fn cast_to(&mut self, operand: NodeId, to: TypeId, span: Span) -> NodeId {
        let from = self.ty(operand);
        let target = self.scalar(to);
        // A cast asks for no type, so it waits where the operand's own decides what it does.
        let waits = match self.class(from) {
            Some(Class::Integer { .. }) => {
                matches!(target, Some(Scalar::Pointer | Scalar::Function))
            }
            Some(Class::Free(_) | Class::Awaited(_)) => self.blocker(from).is_some(),
            Some(Class::Overloads(_)) | None => false,
        };
        if let Some((variable, _)) = self.variable(from).filter(|_| waits) {
            return self.park(&[variable], Some(to), span, Want::Any, move |this, _| {
                this.cast_to(operand, to, span)
            });
        }
        if self.is_scalar_cast(self.ty(operand), to) {
            return self.node(NodeKind::Cast(operand), to, span);
        }
        if let Some(converted) = self.try_convert(operand, to, Cause::Implied) {
            // The result of a cast is never a place.
            let value = self.sequence(&[], converted, span);
            self.body.nodes[value.index()].ty = to;
            return value;
        }
        if to == TypeId::STRING
            && let TypeKind::Array(element, _) | TypeKind::Slice(element) = self.kind(from)
            && self.unify(element, TypeId::U8)
        {
            let bytes = self.whole_view(operand);
            return self.node(NodeKind::Retype(bytes), to, span);
        }
        if target != Some(Scalar::Function) && self.is_faulty(from) {
            return self.node(NodeKind::Zero, to, span);
        }
        let is_test = self.is_integer(from) && to == TypeId::BOOL;
        let (from_shown, to_shown) = (self.show(from), self.show(to));
        self.report(errors::bad_cast(span, &from_shown, &to_shown, is_test));
        self.give_up_on(from);
        self.node(NodeKind::Zero, to, span)
    }

    fn scalar(&mut self, ty: TypeId) -> Option<Scalar> {
        match self.kind(ty) {
            _ if self.is_integer(ty) => Some(Scalar::Integer),
            TypeKind::Bool => Some(Scalar::Bool),
            TypeKind::Reference(_) => Some(Scalar::Pointer),
            TypeKind::Optional(payload) if matches!(self.kind(payload), TypeKind::Reference(_)) => {
                Some(Scalar::Pointer)
            }
            TypeKind::Function(..) => Some(Scalar::Function),
            _ => self.is_naked_enum(ty).then_some(Scalar::Enum),
        }
    }

    /// Whether C can take a value of this type among a call's variadic arguments.
    pub(super) fn is_scalar(&mut self, ty: TypeId) -> bool {
        self.scalar(ty).is_some()
    }

    fn is_scalar_cast(&mut self, from: TypeId, to: TypeId) -> bool {
        let (Some(source), Some(target)) = (self.scalar(from), self.scalar(to)) else {
            return false;
        };
        let bytes = self.cx.types.reference(TypeId::U8);
        let (from, to) = (self.resolve(from), self.resolve(to));
        let is_wide = |ty: TypeId| ty.as_integer().is_some_and(|integer| integer.bits() == 64);
        match (source, target) {
            (Scalar::Integer | Scalar::Bool | Scalar::Enum, Scalar::Integer)
            | (Scalar::Integer, Scalar::Enum)
            | (Scalar::Pointer, Scalar::Pointer) => true,
            (Scalar::Pointer, Scalar::Integer) => is_wide(to),
            (Scalar::Integer, Scalar::Pointer) => is_wide(from),
            (Scalar::Function, _) => to == bytes || to == TypeId::USIZE,
            (_, Scalar::Function) => from == bytes || from == TypeId::USIZE,
            _ => false,
        }
    }
}
