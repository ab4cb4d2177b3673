//! Operations that wait until a type is known.
//!
//! A parked operation leaves a placeholder node, whose type is a variable unless all outcomes
//! share one. Binding a variable wakes only its own waiters. The node that an operation finally
//! builds replaces the placeholder when the body is finished.

use std::collections::VecDeque;

use super::variables::{Class, Source};
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, define_id};

define_id!(PendingId);

type Step = Box<dyn FnOnce(&mut BodyChecker<'_, '_>, Want) -> NodeId>;

struct Pending {
    step: Option<Step>,
    placeholder: NodeId,
    want: Want,
}

#[derive(Default)]
pub struct Parking {
    pending: Vec<Pending>,
    ready: VecDeque<PendingId>,
    /// Each placeholder and the node that replaces it, which may be a later placeholder.
    pub replacements: Vec<(NodeId, NodeId)>,
    /// The variables before this one are no open integers.
    defaulted: usize,
    /// Nothing more will be learned, so an operation must decide or fail.
    pub is_last_chance: bool,
    is_waking: bool,
}

impl BodyChecker<'_, '_> {
    /// Runs `step` when one of these variables is bound. Its type is `result`, if that is known.
    pub(super) fn park(
        &mut self,
        variables: &[u32],
        result: Option<TypeId>,
        span: Span,
        want: Want,
        step: impl FnOnce(&mut BodyChecker<'_, '_>, Want) -> NodeId + 'static,
    ) -> NodeId {
        let id = PendingId::new(self.parking.pending.len());
        let ty = result.unwrap_or_else(|| self.fresh(Class::Awaited(id), span));
        let placeholder = self.placeholder(ty, span);
        self.parking.pending.push(Pending { step: Some(Box::new(step)), placeholder, want });
        for &variable in variables {
            self.variables.all[variable as usize].waiters.push(id);
        }
        placeholder
    }

    /// A node that will be replaced. Its kind is one that no check looks into.
    pub(super) fn placeholder(&mut self, ty: TypeId, span: Span) -> NodeId {
        self.node(NodeKind::Continue, ty, span)
    }

    /// The variable that stands between us and knowing what is behind a type's references.
    pub(super) fn blocker(&mut self, ty: TypeId) -> Option<u32> {
        if !self.cx.types.contents(ty).variable {
            return None;
        }
        let target = self.behind_references(ty);
        let (index, _) = self.variable(target).filter(|_| self.is_unknown(target))?;
        if self.parking.is_last_chance {
            self.refuse_unknown(index);
            return None;
        }
        Some(index)
    }

    pub(super) fn behind_references(&self, mut ty: TypeId) -> TypeId {
        while let TypeKind::Reference(target) = self.kind(ty) {
            ty = target;
        }
        self.shallow(ty)
    }

    /// Runs `step` now if the types of these nodes are known, and otherwise once they are.
    #[inline]
    pub(super) fn once_known<const N: usize>(
        &mut self,
        nodes: [NodeId; N],
        span: Span,
        want: Want,
        step: impl FnOnce(&mut BodyChecker<'_, '_>, Want) -> NodeId + 'static,
    ) -> NodeId {
        self.once_types_known(&nodes.map(|node| self.body[node].ty), span, want, step)
    }

    #[inline]
    pub(super) fn once_types_known(
        &mut self,
        types: &[TypeId],
        span: Span,
        want: Want,
        step: impl FnOnce(&mut BodyChecker<'_, '_>, Want) -> NodeId + 'static,
    ) -> NodeId {
        match types.iter().find_map(|&ty| self.blocker(ty)) {
            None => step(self, want),
            Some(variable) => {
                self.park_until_known(variable, types.to_vec(), span, want, Box::new(step))
            }
        }
    }

    fn park_until_known(
        &mut self,
        variable: u32,
        types: Vec<TypeId>,
        span: Span,
        want: Want,
        step: Step,
    ) -> NodeId {
        self.park(&[variable], None, span, want, move |this, want| {
            match types.iter().find_map(|&ty| this.blocker(ty)) {
                None => step(this, want),
                Some(variable) => this.park_until_known(variable, types, span, want, step),
            }
        })
    }

    /// Runs `step` once no node in the list is the result of a parked operation.
    pub(super) fn once_resolved(
        &mut self,
        nodes: Vec<NodeId>,
        span: Span,
        want: Want,
        step: impl FnOnce(&mut BodyChecker<'_, '_>, Vec<NodeId>, Want) -> NodeId + 'static,
    ) -> NodeId {
        // The last one is usually the last to be resolved, so it is the one to wait for.
        let awaited = nodes.iter().rev().map(|&node| self.ty(node)).find(|&ty| self.is_awaited(ty));
        match awaited.and_then(|ty| self.variable(ty)).filter(|_| !self.parking.is_last_chance) {
            None => step(self, nodes, want),
            Some((variable, _)) => self.park(&[variable], None, span, want, move |this, want| {
                this.once_resolved(nodes, span, want, step)
            }),
        }
    }

    /// Tells a parked operation which type is wanted of it, as that may break a call's tie.
    pub(super) fn pass_want(&mut self, id: PendingId, ty: TypeId) {
        let pending = &mut self.parking.pending[id.index()];
        if pending.want.ty().is_none() {
            pending.want = Want::Hint(ty);
            self.parking.ready.push_back(id);
        }
    }

    /// Runs the operations whose variables have been bound.
    #[inline]
    pub(super) fn wake(&mut self) {
        if !self.parking.pending.is_empty() && !self.parking.is_waking {
            self.parking.is_waking = true;
            self.run_ready();
            self.parking.is_waking = false;
        }
    }

    fn run_ready(&mut self) {
        loop {
            while let Some(bound) = self.variables.next_bound() {
                let waiters = std::mem::take(&mut self.variables.all[bound as usize].waiters);
                self.parking.ready.extend(waiters);
            }
            let Some(id) = self.parking.ready.pop_front() else { return };
            self.run_pending(id);
        }
    }

    fn run_pending(&mut self, id: PendingId) {
        let pending = &mut self.parking.pending[id.index()];
        let Some(step) = pending.step.take() else { return };
        let (placeholder, want) = (pending.placeholder, pending.want);
        let mut built = step(self, want);
        let promised = self.ty(placeholder);
        match (self.variable(promised), self.variable(self.ty(built))) {
            // It is parked again. The old variable lives on, so that its waiters stay asleep.
            (Some((old, Class::Awaited(_))), Some((new, class @ Class::Awaited(_))))
                if new > old =>
            {
                self.variables.all[old as usize].class = class;
                self.set(new, promised);
            }
            (Some((_, Class::Awaited(_))), _) if self.unify(promised, self.ty(built)) => {}
            _ => built = self.convert(built, promised, Cause::Implied),
        }
        self.parking.replacements.push((placeholder, built));
    }

    /// Gives the earliest open integer its default type. False if there is none.
    fn default_an_integer(&mut self) -> bool {
        while self.parking.defaulted < self.variables.all.len() {
            let ty = self.cx.variable_types[self.parking.defaulted];
            self.parking.defaulted += 1;
            if let Some((index, Class::Integer { is_wide })) = self.variable(ty) {
                self.set(index, if is_wide { TypeId::I64 } else { TypeId::I32 });
                self.wake();
                return true;
            }
        }
        false
    }

    /// Makes a type known now, at the price of early defaults if a parked call must give it.
    pub(super) fn demand(&mut self, ty: TypeId) -> TypeId {
        self.wake();
        while self.is_awaited(self.behind_references(ty)) && self.default_a_blocking_integer() {}
        if let Some(variable) = self.blocker(ty) {
            self.refuse_unknown(variable);
        }
        self.resolve(ty)
    }

    /// Gives its default to the latest open integer that something waits for. That is the one
    /// most likely to concern the expression at hand, and the others stay open.
    fn default_a_blocking_integer(&mut self) -> bool {
        let blocking = self.variables.all.iter().enumerate().rev().find_map(|(index, variable)| {
            let Class::Integer { is_wide } = variable.class else { return None };
            let is_awaited = |id: &PendingId| self.parking.pending[id.index()].step.is_some();
            let blocks = !self.variables.is_bound(index) && variable.waiters.iter().any(is_awaited);
            blocks.then_some((index as u32, is_wide))
        });
        let Some((index, is_wide)) = blocking else { return false };
        self.set(index, if is_wide { TypeId::I64 } else { TypeId::I32 });
        self.wake();
        true
    }

    /// Decides all that is still parked.
    pub(super) fn settle(&mut self) {
        self.wake();
        let mut next = 0;
        loop {
            while self.default_an_integer() {}
            let mut waiting = (next..self.parking.pending.len()).map(PendingId::new);
            let Some(id) = waiting.find(|id| self.parking.pending[id.index()].step.is_some())
            else {
                return;
            };
            next = id.index() + 1;
            self.parking.is_last_chance = true;
            self.run_pending(id);
            self.parking.is_last_chance = false;
            self.wake();
        }
    }

    /// Reports a variable that nothing has settled, unless an earlier error may be why.
    pub(super) fn refuse_unknown(&mut self, index: u32) {
        let variable = &self.variables.all[index as usize];
        let span = variable.span;
        let error = match variable.class {
            Class::Free(Source::Null) => errors::unknown_null(span),
            Class::Free(Source::EmptyArray) => errors::unknown_element(span),
            Class::Free(Source::TypeArgument(name)) => {
                errors::unknown_argument(span, self.cx.text(name))
            }
            Class::Overloads(name) => errors::unknown_overload(span, self.cx.text(name)),
            Class::Awaited(_) | Class::Integer { .. } => errors::unknown_type(span),
        };
        if !self.is_tainted {
            self.report(error);
        }
        self.set(index, TypeId::ERROR);
    }
}
