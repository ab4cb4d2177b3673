//! Local declarations and assignments.

use super::calls::{CallSite, Form};
use super::conversions::Operand;
use super::fitting::Arguments;
use super::indexing::Subscript;
use super::operators::{Operation, arithmetic_of};
use super::overloads::Choice;
use super::variables::Class;
use super::{BodyChecker, Cause, Owner, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{
    BinaryOperator, ExprId, ExprKind, Ident, Suffix, SuffixKind, TypeExprId,
};

impl BodyChecker<'_, '_> {
    /// The name that `let` or `for` declares.
    pub(super) fn declared_name(&self, expr: ExprId) -> Ident {
        let name =
            if let ExprKind::Name(name) = self.tree[expr].kind { name } else { Symbol::MISSING };
        Ident { name, span: self.tree[expr].span }
    }

    pub(super) fn binding(
        &mut self,
        is_const: bool,
        name: ExprId,
        written: Option<TypeExprId>,
        value: Option<ExprId>,
        span: Span,
    ) -> NodeId {
        let name = self.declared_name(name);
        let annotation =
            written.map(|ty| (self.written_type(ty), Cause::Annotation(self.tree[ty].span)));
        let value = match (annotation, value) {
            (Some((ty, cause)), Some(value)) => self.whole_value(value, ty, cause),
            (None, Some(value)) => self.expr(value, Want::Any),
            (_, None) if is_const => {
                self.fail(errors::no_initializer(name.span, self.cx.text(name.name)), span)
            }
            (Some((ty, _)), None) => self.node(NodeKind::Zero, ty, span),
            (None, None) => {
                self.fail(errors::untyped_variable(name.span, self.cx.text(name.name)), span)
            }
        };
        let ty = annotation.map_or(self.ty(value), |(ty, _)| ty);
        let local = self.declare(name, ty, if is_const { Role::Constant } else { Role::Variable });
        self.body.locals[local.index()].is_const = is_const;
        self.node(NodeKind::Let(local, value), TypeId::UNIT, span)
    }

    pub(super) fn assignment(
        &mut self,
        target: ExprId,
        operator: Option<BinaryOperator>,
        value: ExprId,
        span: Span,
    ) -> NodeId {
        let operation =
            operator.map(|operator| self.compound_operation(operator, target, value, span));
        let written = self.without_parentheses(target);
        let target = match self.tree[written].kind {
            ExprKind::Postfix { base, suffixes }
                if let [before @ .., Suffix { kind: SuffixKind::Index(index), span: brackets }] =
                    &self.tree[suffixes] =>
            {
                let base = self.postfix(base, before, Want::Any);
                let subscript = self.subscript(base, *index, Symbol::OP_SET_INDEX, 3);
                let (indexed, site) = (self.tree[written].span, brackets.start);
                if !self.is_sequence(self.ty(base)) {
                    return self.indexed_assignment(
                        base,
                        subscript,
                        operation,
                        value,
                        span,
                        brackets.to(indexed),
                    );
                }
                self.element(base, subscript, indexed, site, Want::Any)
            }
            _ => self.expr(target, Want::Any),
        };
        if matches!(self.tree[written].kind, ExprKind::Name(_)) && self.is_function_name(target) {
            if !self.is_faulty(self.ty(target)) {
                self.report(errors::not_assignable(self.span(target), false));
            }
            self.skip(&[value]);
            return self.unit(span);
        }
        let value = match operation {
            Some(Operation { operator, .. }) => {
                let in_place = (operator == BinaryOperator::Add).then_some(Symbol::OP_ADD_ASSIGN);
                self.right_operand(operator, in_place, target, value)
            }
            None if self.is_comparison(value) => {
                let comparison = self.expr(value, Want::Hint(TypeId::BOOL));
                self.comparison_for(comparison, self.ty(target))
            }
            None if self.may_call_assign(self.ty(target)) => {
                self.expr(value, Want::Hint(self.ty(target)))
            }
            None => self.check(value, self.ty(target), Cause::Target(self.span(target))),
        };
        self.assign(target, operation, value, span)
    }

    fn is_function_name(&self, node: NodeId) -> bool {
        match self.body[node].kind {
            NodeKind::Local(_) => false,
            NodeKind::Function(_) => true,
            _ => matches!(self.class(self.ty(node)), Some(Class::Overloads(_))),
        }
    }

    fn compound_operation(
        &self,
        operator: BinaryOperator,
        target: ExprId,
        value: ExprId,
        span: Span,
    ) -> Operation {
        let between = self.tree[target].span.after().to(self.tree[value].span.before());
        let offset = self.cx.workspace.sources.text(between).find(operator.text()).unwrap_or(0);
        Operation { operator, at: between.start + offset as u32, span }
    }

    fn assign(
        &mut self,
        target: NodeId,
        operation: Option<Operation>,
        value: NodeId,
        span: Span,
    ) -> NodeId {
        self.notes.targets.push(target);
        let needs_types = operation.is_some() || self.may_call_assign(self.ty(target));
        if !needs_types {
            return self.store(target, value, span);
        }
        let done = self.once_resolved(vec![target, value], span, Want::Any, move |this, _, _| {
            match operation {
                Some(operation) => this.compound_assignment(target, operation, value, span),
                None => this
                    .assign_by_function(Symbol::OP_ASSIGN, target, value, span)
                    .unwrap_or_else(|| this.store(target, value, span)),
            }
        });
        self.as_statement(done)
    }

    fn store(&mut self, target: NodeId, value: NodeId, span: Span) -> NodeId {
        let is_compound = self.span(value) == span;
        let cause = if is_compound { Cause::Implied } else { Cause::Target(self.span(target)) };
        let value = self.convert(value, self.ty(target), cause);
        self.node(NodeKind::Assign { target, value }, TypeId::UNIT, span)
    }

    /// Whether `=` on this type looks for an `op_assign`.
    fn may_call_assign(&self, ty: TypeId) -> bool {
        if self.cx.scopes.declarers(Symbol::OP_ASSIGN).is_empty() || self.in_library() {
            return false;
        }
        let is_own_target = |this: &Self| match (this.owner, this.body.locals.first()) {
            (Owner::Instance { function: Some(function), .. }, Some(first)) => {
                this.cx.declarations[function].name.name == Symbol::OP_ASSIGN
                    && this.behind_references(first.ty) == this.shallow(ty)
            }
            _ => false,
        };
        (matches!(self.kind(ty), TypeKind::Nominal(..) | TypeKind::Record(..))
            || self.is_awaited(ty))
            && !is_own_target(self)
    }

    /// Calls `function(&target, value)` if there is one that fits.
    fn assign_by_function(
        &mut self,
        function: Symbol,
        target: NodeId,
        value: NodeId,
        span: Span,
    ) -> Option<NodeId> {
        if function == Symbol::OP_ASSIGN && !self.may_call_assign(self.ty(target)) {
            return None;
        }
        let name =
            Ident { name: function, span: self.span(target).after().to(self.span(value).before()) };
        let site = CallSite { name, span, form: Form::Assignment };
        let operands = [self.operand(target), self.operand(value)];
        let arguments =
            Arguments { operands: &operands, adjusted: site.receivers(), count: 2, span };
        match self.resolve_call(&[function], arguments, Want::Any).1 {
            Choice::None => None,
            _ if operands.iter().any(|it| it.ty == TypeId::ERROR) => None,
            _ => Some(self.call(site, vec![target, value], Want::Any)),
        }
    }

    fn is_built_in(&self, target: NodeId, operation: Operation, value: NodeId) -> bool {
        arithmetic_of(operation.operator)
            .is_some_and(|it| self.has_built_in_arithmetic(it, self.ty(target), self.ty(value)))
    }

    /// `+=` as a call of `op_add_assign`, if one fits.
    fn add_in_place(
        &mut self,
        target: NodeId,
        operation: Operation,
        value: NodeId,
        span: Span,
    ) -> Option<NodeId> {
        if operation.operator != BinaryOperator::Add || self.is_built_in(target, operation, value) {
            return None;
        }
        self.assign_by_function(Symbol::OP_ADD_ASSIGN, target, value, span)
    }

    fn compound_assignment(
        &mut self,
        target: NodeId,
        operation: Operation,
        value: NodeId,
        span: Span,
    ) -> NodeId {
        let ty = self.ty(target);
        if let Some(call) = self.add_in_place(target, operation, value, span) {
            return call;
        }
        // An operator function may take the target's address, which `Target` would hide.
        if self.is_built_in(target, operation, value) {
            let current = self.node(NodeKind::Target, ty, self.span(target));
            let combined = self.binary(operation, current, value, Want::Hint(ty));
            return self.store(target, combined, span);
        }
        let (statement, address) = self.hold_place(target);
        let [target, current] = [(); 2].map(|()| self.held_place(address));
        let combined = self.binary(operation, current, value, Want::Hint(ty));
        let stored = self.once_resolved(vec![combined], span, Want::Any, move |this, _, _| {
            this.assign_by_function(Symbol::OP_ASSIGN, target, combined, span)
                .unwrap_or_else(|| this.store(target, combined, span))
        });
        self.sequence(&[statement], stored, span)
    }

    /// `base[index] = value` or `base[index] += value`, where the base is not known to be an array,
    /// slice or `String`. `brackets` is the span from the `[`.
    fn indexed_assignment(
        &mut self,
        base: NodeId,
        subscript: Subscript,
        operation: Option<Operation>,
        value: ExprId,
        span: Span,
        brackets: Span,
    ) -> NodeId {
        let want = match (subscript, operation) {
            (Subscript::Value(index), None) => {
                self.argument_want(Symbol::OP_SET_INDEX, &[base, index], 1, 3, value, Want::Any)
            }
            _ => Want::Any,
        };
        let is_comparison = operation.is_none() && self.is_comparison(value);
        let mut value = self.expr(value, want);
        let (indexed, site) = (span.before().to(brackets), brackets.start);
        let done = self.once_known([base], span, Want::Any, move |this, _| {
            if this.is_sequence(this.ty(base)) || this.ty(base) == TypeId::ERROR {
                let target = this.element(base, subscript, indexed, site, Want::Any);
                if is_comparison {
                    value = this.comparison_for(value, this.ty(target));
                }
                return this.assign(target, operation, value, span);
            }
            this.with_index_argument(base, subscript, span, |this, base, index| match operation {
                None => {
                    let mut arguments = vec![base, index, value];
                    if is_comparison {
                        this.store_comparison_as_integer(&mut arguments, span);
                    }
                    this.index_call(Symbol::OP_SET_INDEX, arguments, indexed, site, Want::Any)
                }
                Some(operation) => {
                    this.update_element(base, index, operation, value, indexed, site)
                }
            })
        });
        self.as_statement(done)
    }

    /// Makes the comparison that an `op_set_index` gets 1 or 0, if only an integer fits there.
    fn store_comparison_as_integer(&mut self, values: &mut [NodeId], span: Span) {
        let fits = |this: &mut Self, ty| {
            let operands = [this.operand(values[0]), this.operand(values[1]), Operand::of_type(ty)];
            let arguments = Arguments { operands: &operands, adjusted: 1, count: 3, span };
            !matches!(
                this.resolve_call(&[Symbol::OP_SET_INDEX], arguments, Want::Any).1,
                Choice::None
            )
        };
        let integer = self.fresh(Class::Integer { is_wide: false }, span);
        if !fits(self, TypeId::BOOL) && fits(self, integer) {
            values[2] = self.comparison_for(values[2], integer);
        }
    }

    /// Reads through `op_index` and writes through `op_set_index`, with one evaluation of the
    /// receiver and of the index.
    fn update_element(
        &mut self,
        base: NodeId,
        index: NodeId,
        operation: Operation,
        value: NodeId,
        span: Span,
        site: u32,
    ) -> NodeId {
        let (first, address) = self.hold_place(base);
        let (second, index) = self.temporary(index);
        let [read, mut written] =
            [(); 2].map(|()| vec![self.held_place(address), self.read(index)]);
        let current = self.index_call(Symbol::OP_INDEX, read, span, site, Want::Any);
        let operands = vec![current, value];
        written.push(self.once_resolved(operands, operation.span, Want::Any, move |this, _, _| {
            this.updated(current, operation, value)
        }));
        let stored = self.index_call(Symbol::OP_SET_INDEX, written, span, site, Want::Any);
        self.sequence(&[first, second], stored, operation.span)
    }

    /// What `current op= value` leaves, where `current` is no place.
    fn updated(&mut self, current: NodeId, operation: Operation, value: NodeId) -> NodeId {
        let (statement, local) = self.temporary(current);
        let [target, result] = [(); 2].map(|()| self.read(local));
        match self.add_in_place(target, operation, value, operation.span) {
            Some(call) => self.sequence(&[statement, call], result, operation.span),
            None => self.binary(operation, current, value, Want::Any),
        }
    }
}
