//! `match` and its patterns.

use smallvec::SmallVec;

use super::coverage::Cover;
use super::variants::Variant;
use super::{BodyChecker, Want};
use crate::sema::body::{Arm, NodeId, NodeKind, Pattern, PatternId};
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeKind};
use crate::sema::written_types::TypeName;
use crate::source::{List, Span};
use crate::syntax::tree::{self, Ident, PatternKind, TypeExprId, TypeExprKind};

/// What the patterns of one `match` have in common while they are checked.
struct Patterns {
    /// The names that the current arm binds.
    bound: SmallVec<[Ident; 4]>,
    /// None has an error, so it is worth asking what they cover.
    are_sound: bool,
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
        self.demand(self.ty(subject));
        let subject = self.dereference_fully(subject);
        let mut ty = self.ty(subject);
        if !self.is_enum(ty) && ty != TypeId::ERROR {
            let shown = self.show(ty);
            self.report(errors::not_matchable(self.span(subject), &shown));
            ty = TypeId::ERROR;
        }

        let mut state = Patterns {
            bound: SmallVec::new(),
            are_sound: ty != TypeId::ERROR && !self.is_broken(ty),
        };
        let (mut patterns, mut covers, mut bodies) = (Vec::new(), Vec::new(), Vec::new());
        let mut all_diverge = true;
        for arm in arms {
            let scope = self.enter_scope();
            let (pattern, cover) = self.arm_pattern(arm.pattern, ty, &mut state);
            self.cx.refuse_repeats(state.bound.drain(..));
            let (body, diverges) = self.alternative(arm.body, want);
            self.leave_scope(scope);
            all_diverge &= diverges;
            patterns.push(pattern);
            covers.push(cover);
            bodies.push(body);
        }
        self.flow.diverges |= all_diverge;
        if state.are_sound {
            let head = Span { end: keyword.start + "match".len() as u32, ..span };
            self.check_coverage(ty, &covers, arms, head);
        } else {
            self.is_tainted = true;
        }
        self.alternatives(bodies, span, want, move |this, bodies, ty| {
            let arms = this
                .body
                .arms
                .add(patterns.into_iter().zip(bodies).map(|(pattern, body)| Arm { pattern, body }));
            this.node_at(NodeKind::Match { subject, arms }, ty, span, keyword.start)
        })
    }

    pub(super) fn add_pattern(&mut self, pattern: Pattern) -> PatternId {
        self.body.patterns.push(pattern);
        PatternId::new(self.body.patterns.len() - 1)
    }

    /// At the top of an arm a bare name is always a variant.
    fn arm_pattern(
        &mut self,
        written: tree::PatternId,
        ty: TypeId,
        state: &mut Patterns,
    ) -> (PatternId, Cover) {
        match self.tree[written].kind {
            PatternKind::Name { qualifier, name, payload } => {
                self.variant_pattern(qualifier, name, payload, ty, state)
            }
            _ => self.pattern(written, ty, state),
        }
    }

    fn pattern(
        &mut self,
        written: tree::PatternId,
        ty: TypeId,
        state: &mut Patterns,
    ) -> (PatternId, Cover) {
        let PatternKind::Name { qualifier, name, payload } = self.tree[written].kind else {
            state.are_sound &= !matches!(self.tree[written].kind, PatternKind::Error);
            return (self.add_pattern(Pattern::Any), Cover::Any);
        };
        self.offer_variants(name.span, self.behind_references(ty));
        let is_bare = qualifier.is_none() && payload.is_none();
        if !is_bare || self.is_awaited(self.behind_references(ty)) {
            self.demand(ty);
        }
        if is_bare && self.variant_of(self.behind_references(ty), name.name).is_none() {
            state.bound.push(name);
            let local = self.declare(name, ty, Role::Variable);
            return (self.add_pattern(Pattern::Bind(local)), Cover::Any);
        }
        if let TypeKind::Reference(target) = self.kind(ty) {
            let (inner, cover) = self.pattern(written, target, state);
            return (self.add_pattern(Pattern::Dereference(inner)), cover);
        }
        self.variant_pattern(qualifier, name, payload, self.shallow(ty), state)
    }

    fn variant_pattern(
        &mut self,
        qualifier: Option<TypeExprId>,
        name: Ident,
        payload: Option<List<tree::PatternId>>,
        ty: TypeId,
        state: &mut Patterns,
    ) -> (PatternId, Cover) {
        let written = payload.map_or(&[][..], |payload| &self.tree[payload]);
        self.offer_variants(name.span, ty);
        let variant = self.pattern_variant(qualifier, name, ty);
        let types = variant.and_then(|variant| {
            let (types, declared) = self.payload_of(variant);
            self.note_use(name.span, declared, Role::Variant, ty);
            if types.len() == written.len() && types.is_empty() == payload.is_none() {
                return Some(types);
            }
            let span = written.last().map_or(name.span, |&last| name.span.to(self.tree[last].span));
            self.report(errors::payload_count(
                span,
                self.cx.text(name.name),
                types.len(),
                written.len(),
                declared,
            ));
            None
        });
        let parts = written.iter().enumerate().map(|(at, &part)| {
            self.pattern(part, types.as_ref().map_or(TypeId::ERROR, |types| types[at]), state)
        });
        let (patterns, covers): (SmallVec<[PatternId; 4]>, Vec<Cover>) = parts.unzip();
        let Some(variant) = variant.filter(|_| types.is_some()) else {
            state.are_sound = false;
            return (self.add_pattern(Pattern::Any), Cover::Any);
        };
        let payload = self.body.pattern_lists.add(patterns);
        (
            self.add_pattern(Pattern::Variant { index: variant.index, payload }),
            Cover::Variant(variant, covers),
        )
    }

    fn pattern_variant(
        &mut self,
        qualifier: Option<TypeExprId>,
        name: Ident,
        ty: TypeId,
    ) -> Option<Variant> {
        if ty == TypeId::ERROR {
            return None;
        }
        if !self.is_enum(ty) {
            let shown = self.show(ty);
            self.report(errors::no_variants_at_all(name.span, &shown, self.cx.text(name.name)));
            return None;
        }
        if let Some(qualifier) = qualifier {
            let named = match self.tree[qualifier].kind {
                TypeExprKind::Named { name, arguments } if arguments.is_empty() => {
                    let named: TypeName = self.cx.type_name(name, &self.type_scope)?;
                    self.inferred_type(named, name.span, Want::Any)
                }
                _ => self.written_type(qualifier),
            };
            if !self.unify(named, ty) {
                let (named_shown, shown) = (self.show(named), self.show(ty));
                self.report(errors::pattern_of_another_enum(
                    self.tree[qualifier].span,
                    &named_shown,
                    &shown,
                ));
                return None;
            }
        }
        let variant = self.variant_of(ty, name.name);
        if variant.is_none() {
            self.refuse_variant(ty, name);
        }
        variant
    }
}
