//! Checks the patterns of a `match`, once the types that they look at are known.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::coverage::Cover;
use super::variants::Variant;
use super::{BodyChecker, Cause, Want};
use crate::sema::body::{LocalId, NodeId, NodeKind, Pattern, PatternId};
use crate::sema::errors;
use crate::sema::index::Role;
use crate::sema::types::{TypeId, TypeKind};
use crate::sema::written_types::TypeName;
use crate::source::{List, Span};
use crate::syntax::tree::{self, Ident, PatternKind, TypeExprId, TypeExprKind};

/// The local that each bare name in a pattern was declared as.
pub type Bindings = FxHashMap<tree::PatternId, LocalId>;

/// What the patterns of one `match` have in common while they are checked.
struct Patterns {
    bindings: Bindings,
    /// The names that the current arm binds.
    bound: SmallVec<[Ident; 4]>,
    /// What must run before the `match`.
    statements: Vec<NodeId>,
    /// None has an error, so it is worth asking what they cover.
    are_sound: bool,
}

impl BodyChecker<'_, '_> {
    /// Puts each arm's pattern into its slot, and gives the value that they are matched against.
    pub(super) fn check_patterns(
        &mut self,
        subject: NodeId,
        arms: &[(tree::PatternId, PatternId)],
        bindings: Bindings,
        head: Span,
    ) -> NodeId {
        let subject = self.dereference_fully(subject);
        let mut ty = self.ty(subject);
        if !self.is_enum(ty) {
            if !self.is_faulty(ty) {
                let shown = self.show(ty);
                self.report(errors::not_matchable(self.span(subject), &shown));
            }
            ty = TypeId::ERROR;
        }
        let mut state = Patterns {
            bindings,
            bound: SmallVec::new(),
            statements: Vec::new(),
            are_sound: ty != TypeId::ERROR && !self.is_broken(ty),
        };
        let mut covers = Vec::with_capacity(arms.len());
        for &(written, slot) in arms {
            let (pattern, cover) = self.arm_pattern(written, ty, &mut state);
            self.body.patterns[slot.index()] = self.body.patterns[pattern.index()];
            self.cx.refuse_repeats(state.bound.drain(..));
            covers.push(cover);
        }
        if state.are_sound {
            self.check_coverage(ty, &covers, arms.iter().map(|arm| arm.0), head);
        } else {
            self.is_tainted = true;
        }
        match &state.statements[..] {
            [] => subject,
            statements => self.sequence(statements, subject, self.span(subject)),
        }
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
        if let Some(local) = state.bindings.remove(&written) {
            let Some(variant) = self.variant_of(self.behind_references(ty), name.name) else {
                state.bound.push(name);
                return (self.add_pattern(Pattern::Bind(local)), Cover::Any);
            };
            state.statements.extend(self.hold_variant(local, variant));
        }
        if let TypeKind::Reference(target) = self.kind(ty) {
            let (inner, cover) = self.pattern(written, target, state);
            return (self.add_pattern(Pattern::Dereference(inner)), cover);
        }
        self.variant_pattern(qualifier, name, payload, self.shallow(ty), state)
    }

    /// A name that was declared before its type was known has turned out to be a variant. If the
    /// arm uses the name, the local must hold that variant.
    fn hold_variant(&mut self, local: LocalId, variant: Variant) -> Option<NodeId> {
        let is_used = std::mem::replace(&mut self.is_mentioned[local.index()], true);
        if !is_used || !self.payload_of(variant).0.is_empty() {
            return None;
        }
        let declared = self.body[local];
        let name = Ident { name: declared.name, span: declared.span };
        let value = self.variant(variant, name, None, name.span);
        let value = self.convert(value, declared.ty, Cause::Implied);
        Some(self.node(NodeKind::Let(local, value), TypeId::UNIT, name.span))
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
