//! Prefix and binary operators. A built-in meaning comes first; otherwise an operator is a call.

use smallvec::SmallVec;

use super::calls::CallSite;
use super::comparisons::comparison_of;
use super::variables::Class;
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{Arithmetic, LocalId, NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{List, Span, Symbol};
use crate::syntax::tree::{BinaryOperator, ExprId, ExprKind, Ident, Operand, UnaryOperator};

/// A binary operator where it is written.
#[derive(Clone, Copy)]
pub struct Operation {
    pub operator: BinaryOperator,
    /// The offset of the operator's token.
    pub at: u32,
    /// Both operands and the operator.
    pub span: Span,
}

impl Operation {
    pub fn token(self) -> Span {
        Span { start: self.at, end: self.at + self.operator.text().len() as u32, ..self.span }
    }
}

#[inline]
pub fn arithmetic_of(operator: BinaryOperator) -> Option<Arithmetic> {
    Some(match operator {
        BinaryOperator::Add => Arithmetic::Add,
        BinaryOperator::Subtract => Arithmetic::Subtract,
        BinaryOperator::Multiply => Arithmetic::Multiply,
        BinaryOperator::Divide => Arithmetic::Divide,
        BinaryOperator::Remainder => Arithmetic::Remainder,
        BinaryOperator::BitAnd => Arithmetic::And,
        BinaryOperator::BitOr => Arithmetic::Or,
        BinaryOperator::BitXor => Arithmetic::Xor,
        BinaryOperator::ShiftLeft => Arithmetic::ShiftLeft,
        BinaryOperator::ShiftRight => Arithmetic::ShiftRight,
        BinaryOperator::ShiftRightUnsigned => Arithmetic::ShiftRightUnsigned,
        _ => return None,
    })
}

/// The functions that can serve an operator, in the order in which they are tried.
pub fn functions_of(operator: BinaryOperator) -> &'static [Symbol] {
    match operator {
        BinaryOperator::Add => &[Symbol::OP_ADD],
        BinaryOperator::Subtract => &[Symbol::OP_SUB],
        BinaryOperator::Multiply => &[Symbol::OP_MULTIPLY, Symbol::OP_MUL],
        BinaryOperator::Divide => &[Symbol::OP_DIVIDE, Symbol::OP_DIV],
        BinaryOperator::Remainder => &[Symbol::OP_MODULO, Symbol::OP_MOD],
        BinaryOperator::BitAnd => &[Symbol::OP_BAND],
        BinaryOperator::BitOr => &[Symbol::OP_BOR],
        BinaryOperator::BitXor => &[Symbol::OP_BXOR],
        BinaryOperator::ShiftLeft => &[Symbol::OP_SHL],
        BinaryOperator::ShiftRight => &[Symbol::OP_SHR],
        BinaryOperator::ShiftRightUnsigned => &[Symbol::OP_USHR],
        BinaryOperator::Equal => &[Symbol::OP_EQ, Symbol::OP_NE, Symbol::OP_CMP],
        BinaryOperator::NotEqual => &[Symbol::OP_NE, Symbol::OP_EQ, Symbol::OP_CMP],
        BinaryOperator::Less => &[Symbol::OP_LT, Symbol::OP_CMP],
        BinaryOperator::LessEqual => &[Symbol::OP_LE, Symbol::OP_CMP],
        BinaryOperator::Greater => &[Symbol::OP_GT, Symbol::OP_CMP],
        BinaryOperator::GreaterEqual => &[Symbol::OP_GE, Symbol::OP_CMP],
        BinaryOperator::Coalesce => &[Symbol::OP_COALESCE],
        BinaryOperator::Range | BinaryOperator::And | BinaryOperator::Or => &[],
    }
}

impl BodyChecker<'_, '_> {
    pub(super) fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: ExprId,
        span: Span,
        want: Want,
    ) -> NodeId {
        if let (UnaryOperator::Negate, ExprKind::Integer { value, suffix }) =
            (operator, self.tree[operand].kind)
        {
            return self.integer(-i128::from(value), suffix, span, want);
        }
        let operand = self.expr(operand, Want::Any);
        if operator == UnaryOperator::AddressOf {
            return self.written_address_of(operand, span);
        }
        self.once_known([operand], span, want, move |this, want| {
            let ty = this.ty(operand);
            let (function, text) = match operator {
                _ if ty == TypeId::NEVER => return operand,
                UnaryOperator::Not if ty == TypeId::BOOL => {
                    return this.node(NodeKind::Not(operand), ty, span);
                }
                UnaryOperator::Not => (Symbol::OP_NOT, "!"),
                _ if this.is_integer(ty) => return this.node(NodeKind::Negate(operand), ty, span),
                _ => (Symbol::OP_NEG, "-"),
            };
            let name = Ident { name: function, span: Span { end: span.start + 1, ..span } };
            this.call(CallSite::prefix(name, text, span), vec![operand], want)
        })
    }

    pub(super) fn binary_run(&mut self, first: ExprId, rest: List<Operand>, want: Want) -> NodeId {
        let rest = &self.tree[rest];
        if rest.first().is_some_and(|it| it.operator == BinaryOperator::Coalesce) {
            return self.coalesce_run(first, rest, want);
        }
        let start = self.tree[first].span;
        if let [Operand { operator, at, value }] = *rest
            && comparison_of(operator).is_some()
            && self.is_ambiguous_variant(first)
        {
            // The name evaluates nothing, so the other operand can go first and tell its enum.
            let right = self.expr(value, Want::Any);
            let left = self.expr(first, Want::Hint(self.behind_references(self.ty(right))));
            let operation = Operation { operator, at, span: start.to(self.tree[value].span) };
            return self.binary(operation, left, right, want);
        }
        let mut left = self.expr(first, Want::Any);
        for (index, &Operand { operator, at, value }) in rest.iter().enumerate() {
            let operation = Operation { operator, at, span: start.to(self.tree[value].span) };
            let want = if index + 1 == rest.len() { want } else { Want::Any };
            left = match operator {
                BinaryOperator::And | BinaryOperator::Or => self.logical(operation, left, value),
                _ => {
                    let right = self.right_operand(operator, None, left, value);
                    self.binary(operation, left, right, want)
                }
            };
            self.arrive(left);
        }
        left
    }

    fn is_ambiguous_variant(&self, expr: ExprId) -> bool {
        matches!(self.tree[expr].kind, ExprKind::Name(name)
            if self.find_local(name).is_none() && self.names_several_variants(name))
    }

    /// Checks it with what the operator's functions want, of which `in_place` is tried first.
    #[inline]
    pub(super) fn right_operand(
        &mut self,
        operator: BinaryOperator,
        in_place: Option<Symbol>,
        left: NodeId,
        right: ExprId,
    ) -> NodeId {
        let ty = self.ty(left);
        let want = if ty.as_integer().is_some() {
            let is_shift = arithmetic_of(operator).is_some_and(Arithmetic::is_shift);
            if is_shift { Want::Any } else { Want::Hint(ty) }
        } else {
            let target = self.behind_references(ty);
            let is_enum = self.is_enum(target);
            let is_own_type = ty == TypeId::ERROR || (is_enum && comparison_of(operator).is_some());
            let mut functions = in_place.iter().chain(functions_of(operator));
            let wish = |&function: &Symbol| {
                self.argument_want(function, &[left], 2, 2, right, Want::Any).ty()
            };
            let wanted = if is_own_type { Some(target) } else { functions.find_map(wish) };
            wanted.or(is_enum.then_some(target)).map_or(Want::Any, Want::Hint)
        };
        self.expr(right, want)
    }

    #[inline]
    pub(super) fn binary(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
        want: Want,
    ) -> NodeId {
        let ty = self.body[left].ty;
        if ty == self.body[right].ty
            && ty.as_integer().is_some()
            && let Some(arithmetic) = arithmetic_of(operation.operator)
        {
            return self.node_at(
                NodeKind::Arithmetic(arithmetic, left, right),
                ty,
                operation.span,
                operation.at,
            );
        }
        // A reference is an operand as it is, whatever it points to.
        let waits = |node| if self.is_unknown(self.ty(node)) { Some(node) } else { None };
        let Some(unknown) = waits(left).or(waits(right)) else {
            return self.binary_of_known(operation, left, right, want);
        };
        let other = self.ty(if unknown == left { right } else { left });
        if let Some((variable, class)) = self.variable(self.ty(unknown))
            && !self.parking.is_last_chance
        {
            if let Class::Awaited(producer) = class
                && let Some(ty) = self.wanted_operand(operation.operator, other, want)
            {
                self.pass_want(producer, ty);
            }
            return self.park(&[variable], None, operation.span, want, move |this, want| {
                this.binary(operation, left, right, want)
            });
        }
        // Nothing else tells its type, so it takes that of an integer beside it.
        if self.is_integer(other) {
            self.unify(self.ty(unknown), other);
        }
        self.blocker(self.ty(unknown));
        self.binary(operation, left, right, want)
    }

    /// The integer type that one operand is asked for: the other's, or else the result's.
    fn wanted_operand(
        &self,
        operator: BinaryOperator,
        other: TypeId,
        want: Want,
    ) -> Option<TypeId> {
        let wanted = match arithmetic_of(operator) {
            Some(arithmetic) if arithmetic.is_shift() => return None,
            Some(_) if self.is_open_integer(other) || self.is_awaited(other) => {
                self.wanted_payload(want)?
            }
            _ => other,
        };
        wanted.as_integer().map(TypeId::of)
    }

    fn binary_of_known(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
        want: Want,
    ) -> NodeId {
        let Operation { operator, at, span } = operation;
        let (left_type, right_type) = (self.ty(left), self.ty(right));
        if left_type == TypeId::ERROR || right_type == TypeId::ERROR {
            [left_type, right_type].into_iter().for_each(|ty| self.give_up_on(ty));
            return self.error(span);
        }
        if left_type == TypeId::NEVER || right_type == TypeId::NEVER {
            let statements = self.body.node_lists.add([left, right]);
            return self.node(NodeKind::Block { statements, value: None }, TypeId::NEVER, span);
        }
        if operator == BinaryOperator::Range {
            return self.range(left, right, span, at);
        }
        let Some(arithmetic) = arithmetic_of(operator) else {
            return self.comparison(operation, left, right, want);
        };
        if !self.has_built_in_arithmetic(arithmetic, left_type, right_type) {
            return self.call(CallSite::binary(operation), vec![left, right], want);
        }
        if let TypeKind::Reference(_) = self.kind(left_type) {
            let backwards = arithmetic == Arithmetic::Subtract;
            return self.node(
                NodeKind::Offset { pointer: left, count: right, backwards },
                left_type,
                span,
            );
        }
        let is_bitwise = matches!(arithmetic, Arithmetic::And | Arithmetic::Or | Arithmetic::Xor);
        let operands = match arithmetic.is_shift() {
            true => Some([left, right]),
            false if is_bitwise => self.unify(left_type, right_type).then_some([left, right]),
            false => self.in_common_integer_type(left, right),
        };
        match operands {
            Some([left, right]) => {
                self.node_at(NodeKind::Arithmetic(arithmetic, left, right), self.ty(left), span, at)
            }
            None => self.refuse_integer_mix(operation, left, right),
        }
    }

    pub(super) fn has_built_in_arithmetic(
        &self,
        arithmetic: Arithmetic,
        left: TypeId,
        right: TypeId,
    ) -> bool {
        let moves = matches!(arithmetic, Arithmetic::Add | Arithmetic::Subtract)
            && matches!(self.kind(left), TypeKind::Reference(_));
        self.is_integer(right) && (moves || self.is_integer(left))
    }

    pub(super) fn in_common_integer_type(
        &mut self,
        left: NodeId,
        right: NodeId,
    ) -> Option<[NodeId; 2]> {
        if self.unify(self.ty(left), self.ty(right)) {
            return Some([left, right]);
        }
        let ty = self.common_type(&[self.operand(left), self.operand(right)])?;
        Some([left, right].map(|node| self.convert(node, ty, Cause::Implied)))
    }

    pub(super) fn range(&mut self, start: NodeId, end: NodeId, span: Span, at: u32) -> NodeId {
        self.once_known([start, end], span, Want::Any, move |this, _| {
            let operation = Operation { operator: BinaryOperator::Range, at, span };
            if let Some(&wrong) = [start, end].iter().find(|&&it| !this.is_integer(this.ty(it))) {
                if !this.is_faulty(this.ty(wrong)) {
                    let shown = this.show(this.ty(wrong));
                    this.report(errors::range_of_non_integers(this.span(wrong), &shown));
                }
                return this.error(span);
            }
            let Some(ends) = this.in_common_integer_type(start, end) else {
                return this.refuse_integer_mix(operation, start, end);
            };
            let ty = this.cx.types.nominal(this.cx.core().range, &[this.ty(ends[0])]);
            this.in_field_order(&ends, ty, span)
        })
    }

    fn logical(&mut self, operation: Operation, left: NodeId, right: ExprId) -> NodeId {
        let left = self.logical_operand(operation, left);
        let right = self.conditionally(|this| this.expr(right, Want::Hint(TypeId::BOOL)));
        let right = self.logical_operand(operation, right);
        let kind = match operation.operator {
            BinaryOperator::And => NodeKind::And(left, right),
            _ => NodeKind::Or(left, right),
        };
        self.node(kind, TypeId::BOOL, operation.span)
    }

    fn logical_operand(&mut self, operation: Operation, node: NodeId) -> NodeId {
        let span = self.span(node);
        if let Some((variable, _)) = self.variable(self.ty(node))
            && self.is_awaited(self.ty(node))
            && !self.parking.is_last_chance
        {
            return self.park(&[variable], Some(TypeId::BOOL), span, Want::Any, move |this, _| {
                this.logical_operand(operation, node)
            });
        }
        self.try_convert(node, TypeId::BOOL, Cause::Condition).unwrap_or_else(|| {
            let shown = self.show(self.ty(node));
            // `n and n` is one mistake, so both operands are reported at the operator.
            self.fail(
                errors::not_bool(operation.token(), operation.operator.text(), span, &shown),
                span,
            )
        })
    }

    /// `a ?? b ?? c` groups to the right, and is evaluated from the left.
    fn coalesce_run(&mut self, first: ExprId, rest: &[Operand], want: Want) -> NodeId {
        let mut operands = SmallVec::<[NodeId; 2]>::from_slice(&[self.expr(first, Want::Any)]);
        for operand in rest {
            let previous = operands[operands.len() - 1];
            let hint = match self.kind(self.ty(previous)) {
                TypeKind::Optional(payload) if !self.is_unknown(payload) => Want::Hint(payload),
                _ => Want::Any,
            };
            operands.push(self.conditionally(|this| this.expr(operand.value, hint)));
        }
        let mut right = operands[rest.len()];
        for (index, operand) in rest.iter().enumerate().rev() {
            let left = operands[index];
            let span = self.span(left).to(self.span(right));
            let operation = Operation { operator: operand.operator, at: operand.at, span };
            let want = if index == 0 { want } else { Want::Any };
            let fallback = right;
            right = self.once_resolved(vec![left, fallback], span, want, move |this, _, want| {
                this.once_known([left], span, want, move |this, want| {
                    this.coalesce(operation, left, fallback, want)
                })
            });
        }
        right
    }

    fn coalesce(
        &mut self,
        operation: Operation,
        left: NodeId,
        right: NodeId,
        want: Want,
    ) -> NodeId {
        let optional = self.ty(left);
        let TypeKind::Optional(payload) = self.kind(optional) else {
            return self.call(CallSite::binary(operation), vec![left, right], want);
        };
        // How deep each side's optionals nest decides the result.
        let mut unbound = [optional, self.ty(right)].into_iter().flat_map(|ty| self.unbound_in(ty));
        let is_awaited =
            |&it: &u32| matches!(self.variables.all[it as usize].class, Class::Awaited(_));
        if let Some(variable) = unbound.find(is_awaited).filter(|_| !self.parking.is_last_chance) {
            return self.park(&[variable], None, operation.span, want, move |this, want| {
                this.coalesce(operation, left, right, want)
            });
        }
        let stays_optional =
            self.is_unknown(payload) && matches!(self.kind(self.ty(right)), TypeKind::Optional(_));
        let unwraps =
            !stays_optional && (self.converts(right, payload) || !self.converts(right, optional));
        let ty = if unwraps { payload } else { optional };
        let fallback = self.convert(right, ty, Cause::Earlier(self.span(left)));
        let (statement, local) = self.temporary(left);
        let present = if unwraps { self.payload(local) } else { self.read(local) };
        let has_value = self.has_value(local);
        let choice = self.choice(has_value, present, fallback, operation.span);
        self.sequence(&[statement], choice, operation.span)
    }

    pub(super) fn has_value(&mut self, optional: LocalId) -> NodeId {
        let optional = self.read(optional);
        self.node(NodeKind::HasValue(optional), TypeId::BOOL, self.span(optional))
    }

    /// The value of a local optional that is known to have one.
    pub(super) fn payload(&mut self, optional: LocalId) -> NodeId {
        let optional = self.read(optional);
        let payload = self.cx.types.parts(self.ty(optional))[0];
        self.node(NodeKind::Payload(optional), self.shallow(payload), self.span(optional))
    }
}
