//! `match`: the names that its arms declare, and their bodies.
//!
//! A later use may settle the subject's type, or a payload's. The arms are checked at once all the
//! same, with each bare name declared as a local, and the patterns wait for their types.

use smallvec::SmallVec;

use super::patterns::Bindings;
use super::{BodyChecker, Want};
use crate::sema::body::{Arm, NodeId, NodeKind, Pattern};
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeVec};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{self, PatternKind};

/// What the patterns of one `match` declare, and what they wait for.
#[derive(Default)]
struct Declared {
    bindings: Bindings,
    unknown: TypeVec,
}

impl BodyChecker<'_, '_> {
    pub(super) fn match_on(
        &mut self,
        subject: NodeId,
        arms: &[tree::Arm],
        span: Span,
        keyword: Span,
        want: Want,
    ) -> NodeId {
        let ty = self.ty(subject);
        let mut declared = Declared { unknown: TypeVec::from_slice(&[ty]), ..Declared::default() };
        let (mut patterns, mut bodies) = (Vec::new(), Vec::new());
        let mut all_diverge = true;
        for arm in arms {
            let scope = self.enter_scope();
            self.declare_arm(arm.pattern, ty, &mut declared);
            let (body, diverges) = self.alternative(arm.body, want);
            self.leave_scope(scope);
            all_diverge &= diverges;
            patterns.push((arm.pattern, self.add_pattern(Pattern::Any)));
            bodies.push(body);
        }
        self.flow.diverges |= all_diverge;

        let slots: SmallVec<[_; 8]> = patterns.iter().map(|pattern| pattern.1).collect();
        let head = Span { end: keyword.start + "match".len() as u32, ..span };
        let Declared { bindings, unknown } = declared;
        let subject =
            self.once_types_known(&unknown, self.span(subject), Want::Any, move |this, _| {
                this.check_patterns(subject, &patterns, bindings, head)
            });
        self.alternatives(bodies, span, want, move |this, bodies, ty| {
            let arms = slots.into_iter().zip(bodies).map(|(pattern, body)| Arm { pattern, body });
            let arms = this.body.arms.add(arms);
            this.node_at(NodeKind::Match { subject, arms }, ty, span, keyword.start)
        })
    }

    /// A bare name at the top of an arm never binds. One that was meant to is declared with no
    /// type, so that its uses are no further errors.
    fn declare_arm(&mut self, written: tree::PatternId, ty: TypeId, declared: &mut Declared) {
        let PatternKind::Name { qualifier: None, name, payload: None } = self.tree[written].kind
        else {
            return self.declare_bindings(written, ty, declared);
        };
        let ty = self.behind_references(ty);
        if !self.is_unknown(ty) && self.variant_of(ty, name.name).is_none() {
            self.declare(name, TypeId::ERROR, Role::Variable);
        }
    }

    fn declare_bindings(&mut self, written: tree::PatternId, ty: TypeId, declared: &mut Declared) {
        let PatternKind::Name { qualifier, name, payload } = self.tree[written].kind else {
            return;
        };
        let target = self.behind_references(ty);
        if self.is_unknown(target) && declared.unknown.last() != Some(&target) {
            declared.unknown.push(target);
        }
        if let Some(payload) = payload {
            let parts = &self.tree[payload];
            let types = self.part_types(target, name.name, parts.len(), name.span);
            for (&part, ty) in parts.iter().zip(types) {
                self.declare_bindings(part, ty, declared);
            }
        } else if qualifier.is_none() && self.variant_of(target, name.name).is_none() {
            declared.bindings.insert(written, self.declare(name, ty, Role::Variable));
        }
    }

    /// The types of the `count` values in a variant of `ty`, which are awaited if `ty` is unknown.
    fn part_types(&mut self, ty: TypeId, variant: Symbol, count: usize, span: Span) -> TypeVec {
        let ty = self.behind_references(ty);
        if !self.is_unknown(ty) {
            let types = self.variant_of(ty, variant).map(|variant| self.payload_of(variant).0);
            let types = types.filter(|types| types.len() == count);
            return types.unwrap_or_else(|| TypeVec::from_elem(TypeId::ERROR, count));
        }
        let awaited = |at| {
            let part = self.once_types_known(&[ty], span, Want::Any, move |this, _| {
                let part = this.part_types(ty, variant, count, span)[at];
                this.placeholder(part, span)
            });
            self.ty(part)
        };
        (0..count).map(awaited).collect()
    }
}
