//! The body of the intrinsic `visit_fields(value: &$T, visitor: $V)`, by which the library hashes
//! and shows a value of any type. It is ordinary calls of `visit_field` and `visit_variant`.

use super::calls::{CallSite, Form};
use super::variants::Variant;
use super::{BodyChecker, Want};
use crate::sema::body::{Arm, LocalId, NodeId, NodeKind, Pattern};
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::Ident;

const VALUE: LocalId = LocalId::new(0);
const VISITOR: LocalId = LocalId::new(1);

impl BodyChecker<'_, '_> {
    pub(super) fn visit_fields(&mut self, span: Span) -> NodeId {
        let value = self.held_place(VALUE);
        let ty = self.ty(value);
        let statements = match self.kind(ty) {
            _ if self.is_enum(ty) => vec![self.visit_variants(value, span)],
            TypeKind::Array(..) => vec![self.visit_elements(value, span)],
            _ if self.field_count(ty).is_some() => {
                let names = self.field_names(ty);
                let visit = |name| {
                    let value = self.held_place(VALUE);
                    let field = self.field(value, Ident { name, span }, span);
                    self.visit_field(name, field)
                };
                names.into_iter().map(visit).collect()
            }
            _ => Vec::new(),
        };
        self.statements(statements, span)
    }

    fn statements(&mut self, statements: Vec<NodeId>, span: Span) -> NodeId {
        let statements = self.body.node_lists.add(statements);
        self.node(NodeKind::Block { statements, value: None }, TypeId::UNIT, span)
    }

    fn visit(&mut self, function: Symbol, name: Symbol, what: NodeId) -> NodeId {
        let span = self.span(what);
        let name = self.cx.text(name).to_owned();
        let arguments = vec![self.read(VISITOR), self.text(&name, span), what];
        let site = CallSite { name: Ident { name: function, span }, span, form: Form::Function };
        self.call(site, arguments, Want::Any)
    }

    fn visit_field(&mut self, name: Symbol, place: NodeId) -> NodeId {
        let address = self.address_of(place);
        self.visit(Symbol::VISIT_FIELD, name, address)
    }

    fn visit_elements(&mut self, array: NodeId, span: Span) -> NodeId {
        let TypeKind::Array(element, length) = self.kind(self.ty(array)) else {
            return self.unit(span);
        };
        let local = self.add_local(Ident { name: Symbol::MISSING, span }, TypeId::USIZE);
        let [start, end] =
            [0, length].map(|it| self.node(NodeKind::Integer(it), TypeId::USIZE, span));
        let (range, index) = (self.range(start, end, span, span.start), self.read(local));
        let element = self.node(NodeKind::Element { base: array, index }, element, span);
        let visit = self.visit_field(Symbol::MISSING, element);
        let body = self.as_statement(visit);
        self.node(NodeKind::ForRange { local, range, body }, TypeId::UNIT, span)
    }

    fn visit_variants(&mut self, subject: NodeId, span: Span) -> NodeId {
        let ty = self.ty(subject);
        let mut arms = Vec::new();
        for (index, name) in (0..).zip(self.variant_names(ty)) {
            let tag = match self.kind(ty) {
                TypeKind::Nominal(id, _) => self.cx.types[id].members[index as usize].tag,
                _ => index as i32,
            };
            let tag = self.node(NodeKind::Integer(tag as u64), TypeId::I32, span);
            let mut statements = vec![self.visit(Symbol::VISIT_VARIANT, name, tag)];
            let mut patterns = Vec::new();
            for part in self.payload_of(Variant { ty, index }).0 {
                let local = self.add_local(Ident { name: Symbol::MISSING, span }, part);
                patterns.push(self.add_pattern(Pattern::Bind(local)));
                let copy = self.read(local);
                statements.push(self.visit_field(Symbol::MISSING, copy));
            }
            let payload = self.body.pattern_lists.add(patterns);
            let pattern = self.add_pattern(Pattern::Variant { index, payload });
            arms.push(Arm { pattern, body: self.statements(statements, span) });
        }
        if let TypeKind::Nominal(..) = self.kind(ty) {
            arms.push(self.visit_unknown_tag(span));
        }
        let arms = self.body.arms.add(arms);
        self.node(NodeKind::Match { subject, arms }, TypeId::UNIT, span)
    }

    /// A tag that no variant has lies at the start of the enum, like any other.
    fn visit_unknown_tag(&mut self, span: Span) -> Arm {
        let (address, pointer) = (self.read(VALUE), self.cx.types.reference(TypeId::I32));
        let address = self.node(NodeKind::Cast(address), pointer, span);
        let tag = self.node(NodeKind::Dereference(address), TypeId::I32, span);
        let visit = self.visit(Symbol::VISIT_VARIANT, Symbol::MISSING, tag);
        Arm { pattern: self.add_pattern(Pattern::Any), body: self.as_statement(visit) }
    }
}
