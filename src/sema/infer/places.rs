//! Places: which nodes have an address, which can be assigned, and which locals that touches.

use super::BodyChecker;
use crate::diagnostics::Diagnostic;
use crate::sema::body::{LocalId, NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::Span;

impl BodyChecker<'_, '_> {
    /// The address of a place, or else of a temporary.
    pub(super) fn address_of(&mut self, node: NodeId) -> NodeId {
        let ty = self.cx.types.reference(self.ty(node));
        self.node(NodeKind::AddressOf(node), ty, self.span(node))
    }

    /// `&operand`, where the operand must be a place or a type.
    pub(super) fn written_address_of(&mut self, operand: NodeId, span: Span) -> NodeId {
        if let Some(target) = self.literal_type(operand) {
            let ty = self.cx.types.reference(target);
            return self.type_value(ty, span);
        }
        if self.ty(operand) == TypeId::ERROR {
            return self.error(span);
        }
        self.notes.addressed.push(operand);
        let address = self.address_of(operand);
        self.body.nodes[address.index()].span = span;
        address
    }

    /// Evaluates a place once, by the statement that this returns, for several uses.
    pub(super) fn hold_place(&mut self, place: NodeId) -> (NodeId, LocalId) {
        let address = self.address_of(place);
        self.temporary(address)
    }

    pub(super) fn held_place(&mut self, address: LocalId) -> NodeId {
        let address = self.read(address);
        let target = self.cx.types.parts(self.ty(address))[0];
        self.node(NodeKind::Dereference(address), target, self.span(address))
    }

    /// The node that this one's value is stored in, if it is a field, an element or a payload.
    pub(super) fn container(&self, node: NodeId) -> Option<NodeId> {
        match self.body[node].kind {
            NodeKind::Field(base, _) | NodeKind::Unwrap(base) | NodeKind::Payload(base) => {
                Some(base)
            }
            NodeKind::Element { base, .. } => {
                Some(base).filter(|_| matches!(self.kind(self.ty(base)), TypeKind::Array(..)))
            }
            _ => None,
        }
    }

    pub(super) fn outermost_container(&self, node: NodeId) -> NodeId {
        std::iter::successors(Some(node), |&it| self.container(it)).last().unwrap_or(node)
    }

    /// It is exact once the body is finished. Before, a parked node counts as no place.
    pub(super) fn is_place(&self, node: NodeId) -> bool {
        let root = self.outermost_container(node);
        match self.body[root].kind {
            NodeKind::Local(_)
            | NodeKind::Constant(_)
            | NodeKind::TypeInfo(_)
            | NodeKind::Dereference(_) => true,
            NodeKind::Element { base, .. } => self.ty(base) != TypeId::STRING,
            _ => self.ty(root) == TypeId::ERROR || self.ty(node) == TypeId::ERROR,
        }
    }

    /// Runs when every node is final.
    pub(super) fn check_places(&mut self) {
        for operand in std::mem::take(&mut self.notes.addressed) {
            if !self.is_place(operand) {
                let span = self.span(operand);
                let is_open_constant = self.notes.open_constants.iter().any(|it| it.0 == span);
                self.report(errors::no_address(span, is_open_constant));
            }
        }
        for target in std::mem::take(&mut self.notes.targets) {
            if let Some(error) = self.why_not_assignable(target) {
                self.report(error);
            }
        }
    }

    fn why_not_assignable(&mut self, target: NodeId) -> Option<Diagnostic> {
        let span = self.span(target);
        let root = self.outermost_container(target);
        if self.ty(target) == TypeId::ERROR {
            return None;
        }
        let constant = match self.body[root].kind {
            NodeKind::Local(local) => {
                let local = self.body[local];
                local.is_const.then_some((local.name, local.span, true))
            }
            NodeKind::Constant(id) => {
                let constant = &self.cx.constants.statics[id.index()];
                Some((constant.name, constant.span, false))
            }
            NodeKind::Integer(_) => {
                self.notes.open_constants.iter().find(|it| it.0 == span).map(|it| {
                    let constant = &self.cx.constants.statics[it.1.index()];
                    (constant.name, constant.span, false)
                })
            }
            _ => None,
        };
        if let Some((name, declared, is_local)) = constant {
            let keyword = is_local.then(|| self.const_keyword_before(declared)).flatten();
            return Some(errors::assigns_constant(span, self.cx.text(name), declared, keyword));
        }
        if let Some(error) = std::iter::successors(Some(target), |&it| self.container(it))
            .find_map(|it| self.why_read_only(it, span))
        {
            return Some(error);
        }
        if self.is_place(target) && !matches!(self.body[root].kind, NodeKind::TypeInfo(_)) {
            return None;
        }
        Some(match self.notes.computed_fields.iter().find(|it| it.0 == span) {
            Some(&(_, name)) => errors::built_in_field(span, self.cx.text(name)),
            None => errors::not_assignable(
                span,
                matches!(self.body[root].kind, NodeKind::Element { .. }),
            ),
        })
    }

    fn const_keyword_before(&self, name: Span) -> Option<Span> {
        let before =
            self.cx.workspace.sources.text(Span { start: 0, end: name.start, ..name }).trim_end();
        let start = before.strip_suffix("const")?.len() as u32;
        Some(Span { start, end: before.len() as u32, ..name })
    }

    fn why_read_only(&self, node: NodeId, target: Span) -> Option<Diagnostic> {
        let NodeKind::Field(base, position) = self.body[node].kind else { return None };
        match self.kind(self.ty(base)) {
            TypeKind::Nominal(id, _) if self.cx.types[id].span.file != self.file => {
                let declared = &self.cx.types[id];
                let field = declared.members[position as usize];
                Some(errors::read_only(
                    target,
                    self.cx.text(field.name),
                    self.cx.text(declared.name),
                    field.span,
                ))
            }
            TypeKind::String | TypeKind::Slice(_) if !self.cx.modules[self.file].in_prelude => {
                Some(errors::built_in_field(target, ["ptr", "len"][position as usize]))
            }
            _ => None,
        }
    }

    /// Notes which locals and constants are assigned or have their address taken.
    #[inline]
    pub(super) fn mark_access(&mut self, node: NodeId) {
        match self.body[node].kind {
            NodeKind::Assign { target, .. } => {
                if let NodeKind::Local(local) = self.body[self.outermost_container(target)].kind {
                    self.body.locals[local.index()].is_assigned = true;
                }
            }
            NodeKind::AddressOf(place) => self.mark_borrowed(place),
            _ => {}
        }
    }

    fn mark_borrowed(&mut self, place: NodeId) {
        match self.body[self.outermost_container(place)].kind {
            NodeKind::Local(local) => self.body.locals[local.index()].is_borrowed = true,
            NodeKind::Constant(id) => self.cx.constants.statics[id.index()].is_borrowed = true,
            _ => {}
        }
    }
}
