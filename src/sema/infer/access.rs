//! Chains of postfix operations, and among them fields, `.*` and `?.`.

use super::{BodyChecker, Owner, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::types::{NominalId, TypeId, TypeKind};
use crate::sema::written_types::TypeName;
use crate::sema::{errors, suggest};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, ExprKind, Ident, Suffix, SuffixKind};

/// A field that a struct literal can give.
#[derive(Clone, Copy)]
pub struct Field {
    pub position: u32,
    pub ty: TypeId,
    /// Only a declared struct's fields have a place in the source.
    pub declared: Option<Span>,
}

impl BodyChecker<'_, '_> {
    pub(super) fn postfix(&mut self, base: ExprId, suffixes: &[Suffix], want: Want) -> NodeId {
        let want_at = |at: usize| if at + 1 == suffixes.len() { want } else { Want::Any };
        let start = self.tree[base].span;
        let (mut node, first) = match (self.tree[base].kind, suffixes.first()) {
            (ExprKind::Name(name), Some(&Suffix { kind: SuffixKind::Call(arguments), span })) => {
                let name = Ident { name, span: start };
                (self.call_by_name(name, &self.tree[arguments], start.to(span), want_at(0)), 1)
            }
            (ExprKind::Name(name), Some(suffix))
                if let Some(ty) =
                    self.generic_qualifier(Ident { name, span: start }, suffix, want_at(0)) =>
            {
                (self.type_value(ty, start), 0)
            }
            _ => (self.expr(base, Want::Any), 0),
        };
        for (at, &suffix) in suffixes.iter().enumerate().skip(first) {
            self.arrive(node);
            node = self.suffix(node, suffix, start.to(suffix.span), want_at(at));
        }
        node
    }

    /// The `Result` of `Result.Ok(1)`: a generic enum whose arguments are left to inference.
    fn generic_qualifier(&mut self, name: Ident, suffix: &Suffix, want: Want) -> Option<TypeId> {
        let selects = matches!(suffix.kind, SuffixKind::Field(_) | SuffixKind::Method { .. });
        if !selects
            || self.find_local(name.name).is_some()
            || self.type_scope.find(name.name).is_some()
        {
            return None;
        }
        let found = self.cx.find_type(self.file, name.name)?;
        let declared = &self.cx.types[found.value];
        let is_hidden = self
            .cx
            .find_constant(self.file, name.name)
            .is_some_and(|it| it.nearness <= found.nearness);
        if !declared.is_enum || declared.parameters.is_empty() || is_hidden {
            return None;
        }
        Some(match self.cx.type_name(name, &self.type_scope) {
            Some(named @ TypeName::Declared(_)) => self.inferred_type(named, name.span, want),
            _ => TypeId::ERROR,
        })
    }

    fn suffix(&mut self, base: NodeId, suffix: Suffix, span: Span, want: Want) -> NodeId {
        let tree = self.tree;
        match suffix.kind {
            SuffixKind::Call(arguments) => {
                self.call_value(base, &tree[arguments], span, suffix.span.start)
            }
            SuffixKind::Field(name) => {
                self.offer_members(name.span, base);
                self.qualified_variant(base, name, None, span).unwrap_or_else(|| {
                    self.once_known([base], span, want, move |this, _| {
                        this.offer_members(name.span, base);
                        this.field(base, name, span)
                    })
                })
            }
            SuffixKind::Method { name, arguments } => {
                self.offer_members(name.span, base);
                self.qualified_variant(base, name, Some(&tree[arguments]), span)
                    .unwrap_or_else(|| self.method_call(base, name, &tree[arguments], span, want))
            }
            SuffixKind::OptionalField(name) => {
                self.once_known([base], span, want, move |this, _| {
                    this.optional_field(base, name, span)
                })
            }
            SuffixKind::Dereference => self.dereference_once_known(base, span, suffix.span.start),
            SuffixKind::Index(index) => self.index(base, index, span, suffix.span.start, want),
            SuffixKind::Cast(ty) => self.cast(base, ty, span),
            SuffixKind::Match(_) if matches!(self.owner, Owner::Constant) => self.fail(
                errors::not_computable(span, "a constant has no statements or branches"),
                span,
            ),
            SuffixKind::Match(arms) => self.match_on(base, &tree[arms], span, suffix.span, want),
        }
    }

    /// `Color.Red` or `Shape.Square(5)`, if the base names an enum and the name nothing else.
    fn qualified_variant(
        &mut self,
        base: NodeId,
        name: Ident,
        arguments: Option<&[ExprId]>,
        span: Span,
    ) -> Option<NodeId> {
        let ty = self.literal_type(base).filter(|&ty| self.is_enum(ty))?;
        if let Some(variant) = self.variant_of(ty, name.name) {
            return Some(self.variant(variant, name, arguments, span));
        }
        let has_other_meaning = match arguments {
            None => self.cx.member(self.cx.core().type_info, name.name).is_some(),
            Some(_) => !self.cx.overloads(self.file, name.name).is_empty(),
        };
        if has_other_meaning {
            return None;
        }
        self.refuse_variant(ty, name);
        self.skip(arguments.unwrap_or(&[]));
        Some(self.error(span))
    }

    /// How many fields a literal of this type has, if it can have one.
    pub(super) fn field_count(&mut self, ty: TypeId) -> Option<usize> {
        match self.kind(ty) {
            TypeKind::String | TypeKind::Slice(_) | TypeKind::Optional(_) => Some(2),
            TypeKind::Record(names, _) => Some(self.cx.types[names].len()),
            TypeKind::Nominal(id, _) if !self.cx.types[id].is_enum => {
                self.cx.resolve_members(id);
                Some(self.cx.types[id].members.len())
            }
            _ => None,
        }
    }

    /// The fields that can be read from a value of this type, in order.
    pub(super) fn field_names(&self, ty: TypeId) -> Vec<Symbol> {
        let members =
            |id: NominalId| self.cx.types[id].members.iter().map(|field| field.name).collect();
        match self.kind(ty) {
            TypeKind::String | TypeKind::Slice(_) | TypeKind::Array(..) => {
                vec![Symbol::PTR, Symbol::LEN]
            }
            TypeKind::Optional(_) => vec![Symbol::HAS_VALUE, Symbol::VALUE],
            TypeKind::Record(names, _) => self.cx.types[names].to_vec(),
            TypeKind::Nominal(id, _) if !self.cx.types[id].is_enum => members(id),
            TypeKind::Descriptor(_) => members(self.cx.core().type_info),
            _ => Vec::new(),
        }
    }

    pub(super) fn field_of(&mut self, ty: TypeId, name: Symbol) -> Option<Field> {
        let (position, ty) = match (self.kind(ty), name) {
            (TypeKind::Nominal(id, arguments), _) if !self.cx.types[id].is_enum => {
                let (position, member) = self.cx.member(id, name)?;
                let ty = self.cx.types.member_types(member, arguments)[0];
                return Some(Field { position, ty, declared: Some(member.span) });
            }
            (TypeKind::Record(names, types), _) => {
                let position = self.cx.types[names].iter().position(|&it| it == name)?;
                (position as u32, self.cx.types[types][position])
            }
            (TypeKind::String, Symbol::PTR) => (0, self.cx.types.reference(TypeId::U8)),
            (TypeKind::Slice(element), Symbol::PTR) => (0, self.cx.types.reference(element)),
            (TypeKind::String | TypeKind::Slice(_), Symbol::LEN) => (1, TypeId::USIZE),
            (TypeKind::Optional(_), Symbol::HAS_VALUE) => (0, TypeId::BOOL),
            (TypeKind::Optional(payload), Symbol::VALUE) => (1, payload),
            _ => return None,
        };
        Some(Field { position, ty, declared: None })
    }

    /// The place behind all of a value's references.
    #[inline]
    pub(super) fn dereference_fully(&mut self, mut node: NodeId) -> NodeId {
        while let TypeKind::Reference(target) = self.kind(self.body[node].ty) {
            node = self.node(NodeKind::Dereference(node), self.shallow(target), self.span(node));
        }
        node
    }

    pub(super) fn field(&mut self, base: NodeId, name: Ident, span: Span) -> NodeId {
        let base = self.dereference_fully(base);
        let ty = self.ty(base);
        self.note_field(ty, name);
        match (self.kind(ty), name.name) {
            (TypeKind::Array(_, length), Symbol::LEN) => {
                self.notes.computed_fields.push((span, name.name));
                let length = self.node(NodeKind::Integer(length), TypeId::USIZE, span);
                return self.sequence(&[base], length, span);
            }
            (TypeKind::Array(element, _), Symbol::PTR) => {
                self.notes.computed_fields.push((span, name.name));
                let (array, pointer) = (self.address_of(base), self.cx.types.reference(element));
                return self.node(NodeKind::Cast(array), pointer, span);
            }
            (TypeKind::Optional(_), Symbol::HAS_VALUE) => {
                self.notes.computed_fields.push((span, name.name));
                return self.node(NodeKind::HasValue(base), TypeId::BOOL, span);
            }
            (TypeKind::Optional(payload), Symbol::VALUE) => {
                return self.node_at(
                    NodeKind::Unwrap(base),
                    self.shallow(payload),
                    span,
                    name.span.start,
                );
            }
            (TypeKind::Descriptor(_), _) => {
                let info = self.cx.types.nominal(self.cx.core().type_info, &[]);
                if self.field_of(info, name.name).is_some() {
                    self.notes.computed_fields.push((span, name.name));
                    let info = self.convert(base, info, super::Cause::Implied);
                    return self.field(info, name, span);
                }
            }
            _ => {}
        }
        let Some(field) = self.field_of(ty, name.name) else {
            self.refuse_field(ty, name);
            return self.error(span);
        };
        self.node(NodeKind::Field(base, field.position), self.shallow(field.ty), span)
    }

    pub(super) fn refuse_field(&mut self, ty: TypeId, name: Ident) {
        self.is_tainted = true;
        if self.is_faulty(ty) || self.is_broken(ty) || name.name == Symbol::MISSING {
            return;
        }
        let shown = self.show(ty);
        let payload = self.payload_behind_references(ty);
        let is_in_payload = payload.is_some_and(|it| self.field_names(it).contains(&name.name));
        let is_method = self.has_method(ty, name.name);
        let known: Vec<&str> =
            self.field_names(ty).into_iter().map(|it| self.cx.text(it)).collect();
        let wrong = self.cx.text(name.name);
        let advice = match suggest::most_similar(wrong, known.iter().copied()) {
            _ if is_in_payload => errors::FieldAdvice::Unwrap,
            _ if is_method => errors::FieldAdvice::Call,
            // A tuple's element is a number, which is no slip of the hand.
            Some(similar) if !similar.starts_with('_') => errors::FieldAdvice::Similar(similar),
            _ => errors::FieldAdvice::List(&known),
        };
        self.report(errors::no_field(name.span, &shown, wrong, advice));
    }

    pub(super) fn payload_behind_references(&self, ty: TypeId) -> Option<TypeId> {
        let TypeKind::Optional(payload) = self.kind(self.behind_references(ty)) else {
            return None;
        };
        Some(self.behind_references(payload))
    }

    fn dereference_once_known(&mut self, base: NodeId, span: Span, site: u32) -> NodeId {
        match self.kind(self.ty(base)) {
            TypeKind::Reference(target) => {
                self.node(NodeKind::Dereference(base), self.shallow(target), span)
            }
            TypeKind::Optional(payload)
                if self.is_unknown(payload)
                    || matches!(self.kind(payload), TypeKind::Reference(_)) =>
            {
                let reference =
                    self.node_at(NodeKind::Unwrap(base), payload, self.span(base), site);
                self.dereference_once_known(reference, span, site)
            }
            _ if self.is_unknown(self.ty(base)) => {
                self.once_known([base], span, Want::Any, move |this, _| {
                    this.dereference_once_known(base, span, site)
                })
            }
            _ if self.ty(base) == TypeId::ERROR => self.error(span),
            _ => {
                let (shown, operator) = (self.show(self.ty(base)), Span { start: site, ..span });
                self.fail(errors::not_a_reference(self.span(base), &shown, operator), span)
            }
        }
    }

    /// `base?.name`, which is null if the base is. An optional field is not wrapped again.
    fn optional_field(&mut self, base: NodeId, name: Ident, span: Span) -> NodeId {
        let base = self.dereference_fully(base);
        let TypeKind::Optional(payload) = self.kind(self.ty(base)) else {
            if self.ty(base) == TypeId::ERROR {
                return self.error(span);
            }
            let shown = self.show(self.ty(base));
            return self.fail(errors::not_optional(self.span(base), &shown, name.span), span);
        };
        let (statement, local) = self.temporary(base);
        let optional = self.read(local);
        let payload = self.node(NodeKind::Payload(optional), payload, self.span(base));
        self.offer_members(name.span, payload);
        let field = self
            .once_known([payload], span, Want::Any, move |this, _| this.field(payload, name, span));
        self.once_known([field], span, Want::Any, move |this, _| {
            let is_optional = matches!(this.kind(this.ty(field)), TypeKind::Optional(_));
            let present = if is_optional || this.ty(field) == TypeId::ERROR {
                field
            } else {
                this.some(field)
            };
            let absent = this.node(NodeKind::Zero, this.ty(present), span);
            let has_value = this.has_value(local);
            let choice = this.choice(has_value, present, absent, span);
            this.sequence(&[statement], choice, span)
        })
    }
}
