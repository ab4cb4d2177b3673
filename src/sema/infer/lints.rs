//! Warnings about a body. A generic body gets none here, since what is true of one instance need
//! not be true of the text.

use super::{BodyChecker, Owner};
use crate::diagnostics::Diagnostic;
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};

impl BodyChecker<'_, '_> {
    fn gives_warnings(&self) -> bool {
        matches!(self.owner, Owner::Instance { request: None, .. })
            && self.cx.is_checked_whole(self.file)
    }

    pub(super) fn warn(&mut self, warning: Diagnostic) {
        if self.gives_warnings() {
            self.report(warning);
        }
    }

    pub(super) fn warn_of_ignored_result(&mut self, node: NodeId) {
        if let NodeKind::Call(..) | NodeKind::CallValue(..) = self.body[node].kind
            && let TypeKind::Nominal(id, _) = self.kind(self.ty(node))
            && self.cx.types[id].name == Symbol::RESULT
            && self.cx.types[id].is_enum
        {
            let span = self.span(node);
            let line = &self.cx.workspace.sources[self.file].text[..span.start as usize];
            let starts_line = line.trim_end_matches([' ', '\t']).ends_with('\n');
            self.warn(errors::ignored_result(span, starts_line));
        }
    }

    pub(super) fn lint(&mut self, root: NodeId) {
        if !self.gives_warnings() {
            return;
        }
        for at in 0..self.body.locals.len() {
            let local = self.body.locals[at];
            if !self.is_mentioned[at] && local.name != Symbol::MISSING {
                let name = self.cx.text(local.name);
                if !name.starts_with('_') {
                    self.warn(errors::unused_variable(local.span, name));
                }
            }
        }
        if self.result.0 != TypeId::UNIT && self.result.0.as_integer().is_none() {
            let mut returned = std::mem::take(&mut self.notes.returned);
            returned.push(root);
            while let Some(value) = returned.pop() {
                self.follow_returned(value, &mut returned);
            }
        }
    }

    /// Looks for the address of a local in a returned value, and in the values that it is made of.
    fn follow_returned(&mut self, value: NodeId, parts: &mut Vec<NodeId>) {
        let body = &self.body;
        match body[value].kind {
            NodeKind::AddressOf(place) => {
                if let Some(declared) = self.own_storage(place) {
                    self.warn(errors::escaping_local(self.span(value), declared));
                }
            }
            NodeKind::Cast(inner) if self.ty(value).as_integer().is_none() => parts.push(inner),
            NodeKind::ArrayAsSlice(inner)
            | NodeKind::Retype(inner)
            | NodeKind::Subslice { base: inner, .. }
            | NodeKind::Offset { pointer: inner, .. }
            | NodeKind::Block { value: Some(inner), .. } => parts.push(inner),
            NodeKind::Variant { payload: values, .. } | NodeKind::Array(values) => {
                parts.extend(&body[values])
            }
            NodeKind::Struct(fields) => parts.extend(body[fields].iter().map(|field| field.value)),
            NodeKind::If { branches, otherwise } => {
                parts.extend(body[branches].iter().map(|branch| branch.body).chain(otherwise));
            }
            NodeKind::Match { arms, .. } => parts.extend(body[arms].iter().map(|arm| arm.body)),
            _ => {}
        }
    }

    /// If the place is gone when the function returns: where it is declared, unless it is a
    /// temporary. An empty array has no storage to lose.
    fn own_storage(&self, place: NodeId) -> Option<Option<Span>> {
        if let TypeKind::Array(_, 0) = self.kind(self.ty(place)) {
            return None;
        }
        match self.body[self.outermost_container(place)].kind {
            NodeKind::Local(local) => Some(Some(self.body[local].span)),
            _ => (!self.is_place(place)).then_some(None),
        }
    }
}
