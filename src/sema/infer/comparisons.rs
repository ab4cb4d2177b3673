//! The six comparisons: built in, on optionals, and derived from the functions that a type has.

use super::calls::CallSite;
use super::operators::Operation;
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{Comparison, NodeId, NodeKind};
use crate::sema::declarations::FunctionId;
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::Symbol;
use crate::syntax::tree::{BinaryOperator, ExprId, ExprKind};

pub fn comparison_of(operator: BinaryOperator) -> Option<Comparison> {
    Some(match operator {
        BinaryOperator::Equal => Comparison::Equal,
        BinaryOperator::NotEqual => Comparison::NotEqual,
        BinaryOperator::Less => Comparison::Less,
        BinaryOperator::LessEqual => Comparison::LessEqual,
        BinaryOperator::Greater => Comparison::Greater,
        BinaryOperator::GreaterEqual => Comparison::GreaterEqual,
        _ => return None,
    })
}

impl BodyChecker<'_, '_> {
    pub(super) fn is_comparison(&self, expr: ExprId) -> bool {
        let ExprKind::Binary { rest, .. } = self.tree[self.without_parentheses(expr)].kind else {
            return false;
        };
        self.tree[rest].last().is_some_and(|it| comparison_of(it.operator).is_some())
    }

    /// Compares two values whose types are known at the top.
    pub(super) fn comparison(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
        want: Want,
    ) -> NodeId {
        let (left_type, right_type) = (self.ty(left), self.ty(right));
        if self.is_integer(left_type) && self.is_integer(right_type) {
            return match self.in_common_integer_type(left, right) {
                Some([left, right]) => self.compare(operation, left, right),
                None => self.refuse_integer_mix(operation, left, right),
            };
        }
        let is_equality =
            matches!(operation.operator, BinaryOperator::Equal | BinaryOperator::NotEqual);
        let is_built_in = match (self.kind(left_type), self.kind(right_type)) {
            (TypeKind::Reference(_), TypeKind::Reference(_)) => self.unify(left_type, right_type),
            (TypeKind::Bool, TypeKind::Bool) => is_equality,
            (TypeKind::Optional(_), _) | (_, TypeKind::Optional(_)) if is_equality => {
                return self.optional_equality(operation, left, right);
            }
            (TypeKind::Function(..), _) | (_, TypeKind::Function(..)) => {
                is_equality && self.unify(left_type, right_type)
            }
            _ => false,
        };
        if is_built_in {
            return self.compare(operation, left, right);
        }
        self.call(CallSite::binary(operation), vec![left, right], want)
    }

    fn compare(&mut self, operation: Operation, left: NodeId, right: NodeId) -> NodeId {
        let Some(comparison) = comparison_of(operation.operator) else {
            return self.error(operation.span);
        };
        self.node_at(
            NodeKind::Compare(comparison, left, right),
            TypeId::BOOL,
            operation.span,
            operation.at,
        )
    }

    /// The core library's order on scalars and equality on slices must not give a meaning to
    /// `reference < 5` or `array == array`, which the language refuses.
    pub(super) fn is_unmeant_comparison(&self, function: FunctionId, operands: &[NodeId]) -> bool {
        let kinds =
            || operands.iter().map(|&node| self.kind(self.behind_references(self.ty(node))));
        let points_to_scalar = |&node: &NodeId| {
            let target = self.behind_references(self.ty(node));
            target != self.ty(node) && (self.is_integer(target) || target == TypeId::BOOL)
        };
        self.cx.modules[self.cx.declarations[function].name.span.file].in_prelude
            && (operands.iter().any(points_to_scalar)
                || kinds().all(|it| matches!(it, TypeKind::Array(..))))
    }

    /// Turns the result of the function that was found into the comparison that was written.
    pub(super) fn derive_comparison(
        &mut self,
        operation: Operation,
        function: Symbol,
        call: NodeId,
    ) -> NodeId {
        let span = operation.span;
        if function != Symbol::OP_CMP {
            let answer = self.convert(call, TypeId::BOOL, Cause::Implied);
            return self.node(NodeKind::Not(answer), TypeId::BOOL, span);
        }
        self.once_known([call], span, Want::Any, move |this, _| {
            let order = match this.ty(call) {
                TypeId::ERROR => return this.error(span),
                ty if ty.as_integer().is_some_and(|it| it.is_signed())
                    || this.is_open_integer(ty) =>
                {
                    call
                }
                ty if this.is_naked_enum(ty) => this.node(NodeKind::Cast(call), TypeId::I32, span),
                ty => {
                    let shown = this.show(ty);
                    return this.fail(errors::bad_order_result(operation.token(), &shown), span);
                }
            };
            let zero = this.node(NodeKind::Integer(0), this.ty(order), span);
            this.compare(operation, order, zero)
        })
    }

    /// With no function for them, two values of one enum with no payloads compare by tag.
    pub(super) fn compare_tags(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
    ) -> Option<NodeId> {
        comparison_of(operation.operator)?;
        let types = [left, right].map(|node| self.behind_references(self.ty(node)));
        if !self.is_naked_enum(types[0]) || !self.unify(types[0], types[1]) {
            return None;
        }
        let (left, right) = (self.dereference_fully(left), self.dereference_fully(right));
        Some(self.compare(operation, left, right))
    }

    fn optional_depth(&self, mut ty: TypeId) -> u32 {
        let mut depth = 0;
        while let TypeKind::Optional(payload) = self.kind(ty) {
            (ty, depth) = (payload, depth + 1);
        }
        depth
    }

    fn optional_equality(&mut self, operation: Operation, left: NodeId, right: NodeId) -> NodeId {
        let equal = match (self.is_null(left), self.is_null(right)) {
            (_, true) => self.is_absent(operation, left, right),
            (true, _) => self.is_absent(operation, right, left),
            _ => self.optionals_are_equal(operation, left, right),
        };
        match (operation.operator, self.body[equal].kind) {
            (BinaryOperator::Equal, _) => equal,
            (_, NodeKind::Not(has_value)) => has_value,
            _ => self.node(NodeKind::Not(equal), TypeId::BOOL, operation.span),
        }
    }

    fn is_absent(&mut self, operation: Operation, value: NodeId, null: NodeId) -> NodeId {
        let span = operation.span;
        let value = match self.payload_behind_references(self.ty(value)) {
            Some(_) => self.dereference_fully(value),
            None => {
                let shown = self.show(self.ty(value));
                self.give_up_on(self.ty(null));
                return self
                    .fail(errors::never_null(operation.token(), self.span(value), &shown), span);
            }
        };
        self.unify(self.ty(null), self.ty(value));
        let has_value = self.node(NodeKind::HasValue(value), TypeId::BOOL, span);
        self.node(NodeKind::Not(has_value), TypeId::BOOL, span)
    }

    /// Compares an optional with another or with a plain value, by the payload's own `==`.
    fn optionals_are_equal(&mut self, operation: Operation, left: NodeId, right: NodeId) -> NodeId {
        let span = operation.span;
        let depths = [left, right].map(|node| self.optional_depth(self.ty(node)));
        let opens = [depths[0] >= depths[1], depths[1] >= depths[0]];
        let [(first, left), (second, right)] = [left, right].map(|node| self.temporary(node));
        let [a, b] =
            [(left, opens[0]), (right, opens[1])].map(|(local, is_opened)| match is_opened {
                true => self.payload(local),
                false => self.read(local),
            });
        if self.is_unknown(self.ty(a)) || self.is_unknown(self.ty(b)) {
            self.conversion(self.operand(a), self.ty(b));
        }
        let inner = Operation { operator: BinaryOperator::Equal, ..operation };
        let equal = self.binary(inner, a, b, Want::Hint(TypeId::BOOL));
        let mut equal = self.convert(equal, TypeId::BOOL, Cause::Implied);
        if opens[1] {
            let has_value = self.has_value(right);
            equal = self.node(NodeKind::And(has_value, equal), TypeId::BOOL, span);
        }
        if opens[0] {
            let otherwise = if opens[1] {
                let has_value = self.has_value(right);
                self.node(NodeKind::Not(has_value), TypeId::BOOL, span)
            } else {
                self.node(NodeKind::Integer(0), TypeId::BOOL, span)
            };
            let has_value = self.has_value(left);
            equal = self.choice(has_value, equal, otherwise, span);
        }
        self.sequence(&[first, second], equal, span)
    }
}
