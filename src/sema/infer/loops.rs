//! `loop`, and `for` with the iterator protocol.

use super::calls::{CallSite, Form};
use super::fitting::Arguments;
use super::overloads::Choice;
use super::{BodyChecker, Want};
use crate::sema::body::{LocalId, NodeId, NodeKind};
use crate::sema::declarations::FunctionId;
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, Ident};

/// Where a `for` gets its values.
#[derive(Clone, Copy)]
enum Iteration {
    Range(NodeId),
    Sequence(NodeId),
    /// The statement that makes the iterator, and the call of its `next`.
    Protocol {
        start: NodeId,
        next: NodeId,
    },
    Wrong,
}

impl BodyChecker<'_, '_> {
    /// Checks a loop's body, and tells whether it has a `break`.
    fn loop_body(&mut self, body: ExprId) -> (NodeId, bool) {
        self.flow.loops.push(false);
        let (body, _) = self.alternative(body, Want::Unused);
        (body, self.flow.loops.pop() == Some(true))
    }

    pub(super) fn endless_loop(&mut self, body: ExprId, span: Span) -> NodeId {
        let (body, has_break) = self.loop_body(body);
        self.node(NodeKind::Loop(body), if has_break { TypeId::UNIT } else { TypeId::NEVER }, span)
    }

    pub(super) fn for_loop(
        &mut self,
        binding: ExprId,
        subject: ExprId,
        body: ExprId,
        span: Span,
    ) -> NodeId {
        let subject = self.expr(subject, Want::Any);
        let scope = self.enter_scope();
        let name = self.declared_name(binding);
        let local = self.add_local(name, TypeId::ERROR);
        let (whole, checked_body) =
            (self.placeholder(TypeId::UNIT, span), self.placeholder(TypeId::UNIT, span));
        // The body is checked now, in its scope, even if the subject's type is not known yet.
        let element = self.once_known([subject], span, Want::Any, move |this, _| {
            let (iteration, element) = this.iteration(subject);
            let built = this.build_for(iteration, local, checked_body, span);
            this.parking.replacements.push((whole, built));
            this.notes.loop_variables.push((local, element));
            this.node(NodeKind::Zero, element, span)
        });
        self.body.locals[local.index()].ty = self.ty(element);
        self.bring_into_scope(local, Role::Variable);
        let (body, _) = self.loop_body(body);
        self.parking.replacements.push((checked_body, body));
        self.leave_scope(scope);
        whole
    }

    fn build_for(
        &mut self,
        iteration: Iteration,
        local: LocalId,
        body: NodeId,
        span: Span,
    ) -> NodeId {
        match iteration {
            Iteration::Range(range) => {
                self.node(NodeKind::ForRange { local, range, body }, TypeId::UNIT, span)
            }
            Iteration::Sequence(sequence) => {
                self.node(NodeKind::ForEach { local, sequence, body }, TypeId::UNIT, span)
            }
            Iteration::Protocol { start, next } => {
                let passes = self.node(NodeKind::ForNext { local, next, body }, TypeId::UNIT, span);
                self.sequence(&[start], passes, span)
            }
            Iteration::Wrong => self.unit(span),
        }
    }

    /// How to iterate over a value, and the type of what that gives.
    fn iteration(&mut self, subject: NodeId) -> (Iteration, TypeId) {
        let ty = self.behind_references(self.ty(subject));
        let is_built_in =
            self.is_sequence(ty) || self.range_bound(ty).is_some_and(|it| self.is_integer(it));
        if is_built_in && !self.has_own_iter(subject) {
            let subject = self.dereference_fully(subject);
            return match (self.range_bound(ty), self.kind(ty)) {
                (Some(bound), _) => (Iteration::Range(subject), bound),
                (_, TypeKind::Array(element, _) | TypeKind::Slice(element)) => {
                    (Iteration::Sequence(self.whole_view(subject)), element)
                }
                _ => (Iteration::Sequence(subject), TypeId::U8),
            };
        }
        self.protocol(subject).unwrap_or_else(|| {
            self.is_tainted = true;
            (Iteration::Wrong, TypeId::ERROR)
        })
    }

    /// Whether the program's own `iter` takes the place of core's.
    fn has_own_iter(&mut self, subject: NodeId) -> bool {
        let in_program = |this: &Self, file| !this.cx.modules[file].in_library;
        self.cx.scopes.declarers(Symbol::ITER).iter().any(|&file| in_program(self, file))
            && matches!(self.choose_method(Symbol::ITER, subject),
                Choice::One(function) if in_program(self, self.cx.declarations[function].name.span.file))
    }

    fn choose_method(&mut self, name: Symbol, receiver: NodeId) -> Choice {
        let operands = [self.operand(receiver)];
        let arguments =
            Arguments { operands: &operands, adjusted: 1, count: 1, span: self.span(receiver) };
        self.resolve_call(&[name], arguments, Want::Any).1
    }

    /// Calls `iter` or `next`, if one fits. The loop's variable needs its type now, so a tie is
    /// settled by early defaults.
    fn protocol_call(
        &mut self,
        name: Symbol,
        receiver: NodeId,
    ) -> Option<(NodeId, Option<FunctionId>)> {
        let span = self.span(receiver);
        let site = CallSite { name: Ident { name, span: span.before() }, span, form: Form::Method };
        match self.choose_method(name, receiver) {
            Choice::None => None,
            Choice::One(function) => {
                Some((self.build_call(site, function, &[receiver]), Some(function)))
            }
            Choice::Wait(_) | Choice::Tie(_) => {
                let call = self.call(site, vec![receiver], Want::Any);
                self.demand(self.ty(call));
                Some((call, None))
            }
        }
    }

    fn protocol(&mut self, subject: NodeId) -> Option<(Iteration, TypeId)> {
        let span = self.span(subject);
        if self.is_faulty(self.ty(subject)) {
            return None;
        }
        let Some((iterator, _)) = self.protocol_call(Symbol::ITER, subject) else {
            let has_next = !matches!(self.choose_method(Symbol::NEXT, subject), Choice::None);
            let (is_integer, shown) = (
                self.is_integer(self.ty(subject)),
                self.show(self.behind_references(self.ty(subject))),
            );
            self.report(errors::no_iter(span, &shown, has_next, is_integer));
            return None;
        };
        if self.has_error(self.ty(iterator)) {
            return None;
        }
        let (start, local) = self.temporary(iterator);
        let iterator = self.read(local);
        let Some((next, function)) = self.protocol_call(Symbol::NEXT, iterator) else {
            let shown = self.show(self.ty(iterator));
            self.report(errors::no_next(span, &shown));
            return None;
        };
        match self.kind(self.ty(next)) {
            TypeKind::Optional(element) => Some((Iteration::Protocol { start, next }, element)),
            _ if self.ty(next) == TypeId::ERROR => None,
            _ => {
                let declared = function.map(|it| self.cx.declarations[it].name.span);
                let shown = self.show(self.ty(next));
                self.report(errors::next_not_optional(span, &shown, declared));
                None
            }
        }
    }
}
