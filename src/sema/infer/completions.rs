//! What the editor needs beyond a correct program's meaning: what can be written at its cursor,
//! found where the checker passes it, and what a call that does not fit was meant to call.

use super::access::Field;
use super::calls::{CallSite, Form};
use super::conversions::Operand;
use super::fitting::Arguments;
use super::{BodyChecker, Owner};
use crate::sema::body::NodeId;
use crate::sema::declarations::FunctionId;
use crate::sema::index::{Completion, Role};
use crate::sema::scope::{Entry, Meaning};
use crate::sema::types::{TypeId, TypeKind, TypeVec};
use crate::source::{Span, Symbol};
use crate::syntax::tree::Ident;

impl BodyChecker<'_, '_> {
    fn offer(&mut self, name: Symbol, role: Role, definition: Option<Span>, ty: Option<TypeId>) {
        let ty = ty.filter(|&ty| !self.has_error(ty)).map(|ty| self.show(ty));
        self.cx.offer(Completion { name: self.cx.text(name).to_owned(), role, definition, ty });
    }

    /// Offers the locals and all that is visible at file scope.
    pub(super) fn offer_names(&mut self, name: Span) {
        if !self.cx.has_cursor(name) {
            return;
        }
        for (name, _) in self.shadowed.clone() {
            if let Some(local) = self.find_local(name).map(|id| self.body[id]) {
                self.offer(name, Role::Variable, Some(local.span), Some(local.ty));
            }
        }
        self.cx.offer_items(self.file, |_| true);
    }

    /// Offers what can follow `base.`: an enum's variants, or else fields and methods.
    pub(super) fn offer_members(&mut self, name: Span, base: NodeId) {
        if !self.cx.has_cursor(name) {
            return;
        }
        if let Some(ty) = self.literal_type(base).filter(|&ty| self.is_enum(ty)) {
            return self.offer_variants(name, ty);
        }
        let ty = self.ty(base);
        if self.behind_references(ty) == TypeId::ERROR || self.is_unknown(ty) {
            return;
        }
        self.offer_fields(name, self.behind_references(ty));
        let home = self.home(self.behind_references(ty));
        let is_reachable = |entry: &Entry| {
            self.cx.sees(self.file, entry) || (entry.is_pub && Some(entry.span.file) == home)
        };
        let entries = self.cx.scopes.all().filter(|(_, entry)| is_reachable(entry));
        for (name, entry) in entries.map(|(name, entry)| (name, *entry)).collect::<Vec<_>>() {
            if let Meaning::Function(function) = entry.meaning
                && self.takes_receiver(function, ty)
            {
                self.offer(name, Role::Function, Some(entry.span), None);
            }
        }
    }

    pub(super) fn offer_fields(&mut self, name: Span, ty: TypeId) {
        if self.cx.has_cursor(name) {
            for name in self.field_names(ty) {
                let field = self.readable_field(ty, name);
                self.offer(
                    name,
                    Role::Field,
                    field.and_then(|it| it.declared),
                    field.map(|it| it.ty),
                );
            }
        }
    }

    pub(super) fn offer_variants(&mut self, name: Span, ty: TypeId) {
        if self.cx.has_cursor(name) && self.is_enum(ty) {
            for name in self.variant_names(ty) {
                let declared = self.variant_of(ty, name).map(|variant| self.payload_of(variant).1);
                self.offer(name, Role::Variant, declared, Some(ty));
            }
        }
    }

    /// Notes a field that is read from a value of type `ty`.
    pub(super) fn note_field(&mut self, ty: TypeId, name: Ident) {
        // The body that the compiler makes for `visit_fields` reads fields without naming them.
        let is_written = |owner| match owner {
            Owner::Instance { function: Some(it), .. } => {
                !self.cx.declarations[it].directives.intrinsic
            }
            _ => true,
        };
        if self.cx.index.is_some()
            && is_written(self.owner)
            && let Some(field) = self.readable_field(ty, name.name)
        {
            self.note_use(name.span, field.declared, Role::Field, field.ty);
        }
    }

    /// An array has the fields of a slice, and a type those of its `TypeInfo`.
    fn readable_field(&mut self, ty: TypeId, name: Symbol) -> Option<Field> {
        let holder = match self.kind(ty) {
            TypeKind::Array(element, _) => self.cx.types.slice(element),
            TypeKind::Descriptor(_) => self.cx.types.nominal(self.cx.core().type_info, &[]),
            _ => ty,
        };
        self.field_of(holder, name)
    }

    /// A call that is wrong, or half typed, still means a function if no other has its name.
    pub(super) fn note_sole_candidate(&mut self, site: CallSite, values: &[NodeId]) {
        if self.cx.index.is_none() || !matches!(site.form, Form::Function | Form::Method) {
            return;
        }
        let types: TypeVec = values.iter().map(|&value| self.ty(value)).collect();
        if let [only] = self.candidates(site.name.name, &types, site.receivers())[..] {
            let declared = self.cx.declarations[only.function].name.span;
            self.note_use(site.name.span, declared, Role::Function, TypeId::ERROR);
        }
    }

    /// Whether `receiver.function(..)` could be a call, whatever the other arguments are.
    pub(super) fn takes_receiver(&mut self, function: FunctionId, receiver: TypeId) -> bool {
        let signature = self.cx.signature(function);
        let count = self.cx.types[signature.parameters].len();
        let operands = [Operand::of_type(receiver)];
        let arguments = Arguments { operands: &operands, adjusted: 1, count, span: self.result.1 };
        count > 0 && self.probe(|this| this.plan(function, arguments).is_ok())
    }

    pub(super) fn has_method(&mut self, receiver: TypeId, name: Symbol) -> bool {
        self.candidates(name, &[receiver], 1)
            .iter()
            .any(|it| self.takes_receiver(it.function, receiver))
    }
}
