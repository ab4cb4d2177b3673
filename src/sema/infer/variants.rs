//! Finding and building the variants of enums and optionals.

use smallvec::SmallVec;

use super::{BodyChecker, Cause, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::index::Role;
use crate::sema::types::{NominalId, TypeId, TypeKind, TypeList, TypeVec};
use crate::sema::written_types::TypeName;
use crate::sema::{errors, suggest};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, Ident};

/// A variant of one particular enum or optional type.
#[derive(Clone, Copy)]
pub struct Variant {
    pub ty: TypeId,
    pub index: u32,
}

impl BodyChecker<'_, '_> {
    pub(super) fn is_enum(&self, ty: TypeId) -> bool {
        match self.kind(ty) {
            TypeKind::Nominal(id, _) => self.cx.types[id].is_enum,
            kind => matches!(kind, TypeKind::Optional(_)),
        }
    }

    pub(super) fn is_naked_enum(&mut self, ty: TypeId) -> bool {
        let TypeKind::Nominal(id, _) = self.kind(ty) else { return false };
        self.cx.resolve_members(id);
        self.cx.types.is_naked_enum(self.shallow(ty))
    }

    pub(super) fn variant_of(&mut self, ty: TypeId, name: Symbol) -> Option<Variant> {
        let index = match self.kind(ty) {
            TypeKind::Optional(_) => {
                [Symbol::NONE, Symbol::SOME].iter().position(|&it| it == name)? as u32
            }
            TypeKind::Nominal(id, _) if self.cx.types[id].is_enum => self.cx.member(id, name)?.0,
            _ => return None,
        };
        Some(Variant { ty: self.shallow(ty), index })
    }

    /// The variant of this name in the wanted type, or in what the wanted optional holds.
    pub(super) fn wanted_variant(&mut self, name: Symbol, want: Want) -> Option<Variant> {
        let mut ty = want.ty()?;
        if self.is_awaited(ty) && self.names_several_variants(name) {
            ty = self.demand(ty);
        }
        loop {
            if let Some(variant) = self.variant_of(ty, name) {
                return Some(variant);
            }
            let TypeKind::Optional(payload) = self.kind(ty) else { return None };
            ty = payload;
        }
    }

    pub(super) fn names_several_variants(&self, name: Symbol) -> bool {
        self.cx.find_variant(self.file, name).is_some_and(|it| it.rival.is_some())
    }

    /// The variant that a bare name means with no wanted type. An error has been reported.
    pub(super) fn visible_variant(&mut self, name: Ident) -> Option<Result<Variant, ()>> {
        let (id, index) = match self.cx.find_variant(self.file, name.name) {
            Some(found) => match self.cx.accept(name, found) {
                Some(variant) => variant,
                None => return Some(Err(())),
            },
            None => {
                let option = self.cx.core().option;
                (option, self.cx.member(option, name.name)?.0)
            }
        };
        self.cx.resolve_members(id);
        Some(Ok(Variant {
            ty: self.inferred_type(TypeName::Declared(id), name.span, Want::Any),
            index,
        }))
    }

    /// The enum that declares a variant, and its type arguments.
    fn enum_of(&mut self, variant: Variant) -> (NominalId, TypeList) {
        match self.kind(variant.ty) {
            TypeKind::Nominal(id, arguments) => (id, arguments),
            _ => (self.cx.core().option, self.cx.types.list(&self.cx.types.parts(variant.ty))),
        }
    }

    /// A variant's payload types, and where it is declared.
    pub(super) fn payload_of(&mut self, variant: Variant) -> (TypeVec, Span) {
        let (id, arguments) = self.enum_of(variant);
        self.cx.resolve_members(id);
        let member = self.cx.types[id].members[variant.index as usize];
        (self.cx.types.member_types(member, arguments), member.span)
    }

    /// Builds a variant. `arguments` is what stands in its parentheses, if it has any.
    pub(super) fn variant(
        &mut self,
        variant: Variant,
        name: Ident,
        arguments: Option<&[ExprId]>,
        span: Span,
    ) -> NodeId {
        let (types, declared) = self.payload_of(variant);
        self.note_use(name.span, declared, Role::Variant, variant.ty);
        let given = arguments.unwrap_or(&[]);
        if given.len() != types.len() || (types.is_empty() && arguments.is_some()) {
            self.skip(given);
            let error = errors::payload_count(
                span,
                self.cx.text(name.name),
                types.len(),
                given.len(),
                declared,
            );
            return if self.is_broken(variant.ty) {
                self.error(span)
            } else {
                self.fail(error, span)
            };
        }
        if matches!(self.kind(variant.ty), TypeKind::Optional(_)) && variant.index == 0 {
            return self.node(NodeKind::Zero, variant.ty, span);
        }
        let members: SmallVec<[_; 4]> = given
            .iter()
            .zip(types)
            .map(|(&value, ty)| (value, ty, Cause::Member(declared)))
            .collect();
        let payload = self.member_values(&members);
        self.with_payload(variant, &payload, span)
    }

    /// The same where its type is only hinted at. If the payload does not fit that type's
    /// arguments, it gives its own, as in `nested ?? Some(inner)`.
    pub(super) fn hinted_variant(
        &mut self,
        mut variant: Variant,
        name: Ident,
        arguments: &[ExprId],
        span: Span,
    ) -> NodeId {
        let (mut types, declared) = self.payload_of(variant);
        let is_generic = !self.cx.types.parts(variant.ty).is_empty();
        if !is_generic || types.is_empty() || types.len() != arguments.len() {
            return self.variant(variant, name, Some(arguments), span);
        }
        let values =
            arguments.iter().zip(&types).map(|(&it, &ty)| self.expr(it, Want::Hint(ty))).collect();
        self.once_resolved(values, span, Want::Any, move |this, mut values, _| {
            if !values.iter().zip(&types).all(|(&value, &ty)| this.converts(value, ty)) {
                let declaration = TypeName::Declared(this.enum_of(variant).0);
                variant.ty = this.inferred_type(declaration, name.span, Want::Any);
                types = this.payload_of(variant).0;
            }
            for (value, ty) in values.iter_mut().zip(types) {
                *value = this.convert(*value, ty, Cause::Member(declared));
            }
            this.note_use(name.span, declared, Role::Variant, variant.ty);
            this.with_payload(variant, &values, span)
        })
    }

    fn with_payload(&mut self, variant: Variant, payload: &[NodeId], span: Span) -> NodeId {
        let payload = self.body.node_lists.add(payload.iter().copied());
        let ty = self.resolve(variant.ty);
        self.node(NodeKind::Variant { index: variant.index, payload }, ty, span)
    }

    /// Whether the type's declaration has an error, so that a missing member is no further one.
    pub(super) fn is_broken(&self, ty: TypeId) -> bool {
        matches!(self.kind(ty), TypeKind::Nominal(id, _) if self.cx.types[id].is_broken)
    }

    pub(super) fn variant_names(&self, ty: TypeId) -> Vec<Symbol> {
        match self.kind(ty) {
            TypeKind::Nominal(id, _) => {
                self.cx.types[id].members.iter().map(|it| it.name).collect()
            }
            _ => vec![Symbol::NONE, Symbol::SOME],
        }
    }

    pub(super) fn refuse_variant(&mut self, ty: TypeId, name: Ident) {
        self.is_tainted = true;
        if self.is_broken(ty) || name.name == Symbol::MISSING {
            return;
        }
        let shown = self.show(ty);
        let known: Vec<&str> =
            self.variant_names(ty).into_iter().map(|it| self.cx.text(it)).collect();
        let wrong = self.cx.text(name.name);
        let similar = suggest::most_similar(wrong, known.iter().copied());
        self.report(errors::no_variant(name.span, &shown, wrong, similar, &known));
    }

    /// Checks expressions whose use is already wrong, for their own errors.
    pub(super) fn skip(&mut self, exprs: &[ExprId]) {
        self.is_tainted = true;
        for &expr in exprs {
            let node = self.expr(expr, Want::Hint(TypeId::ERROR));
            self.give_up_on(self.ty(node));
        }
    }
}
