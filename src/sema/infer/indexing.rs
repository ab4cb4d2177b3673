//! `a[i]` and `a[i..j]`, built in or through `op_index`.

use super::calls::CallSite;
use super::{BodyChecker, Want};
use crate::sema::body::{NodeId, NodeKind};
use crate::sema::errors;
use crate::sema::types::{TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{ExprId, ExprKind, Ident};

/// What stands between the brackets.
#[derive(Clone, Copy)]
pub enum Subscript {
    Value(NodeId),
    /// A range that lacks one end or both.
    Open {
        start: Option<NodeId>,
        end: Option<NodeId>,
        span: Span,
    },
}

impl BodyChecker<'_, '_> {
    pub(super) fn index(
        &mut self,
        base: NodeId,
        index: ExprId,
        span: Span,
        site: u32,
        want: Want,
    ) -> NodeId {
        let subscript = self.subscript(base, index, Symbol::OP_INDEX, 2);
        self.once_known([base], span, want, move |this, want| {
            this.element(base, subscript, span, site, want)
        })
    }

    /// Checks an index, which `function` takes as the second of `count` arguments unless the base
    /// is indexed by the language itself.
    pub(super) fn subscript(
        &mut self,
        base: NodeId,
        index: ExprId,
        function: Symbol,
        count: usize,
    ) -> Subscript {
        if let ExprKind::OpenRange { start, end } = self.tree[index].kind {
            let [start, end] = [start, end].map(|bound| bound.map(|it| self.expr(it, Want::Any)));
            return Subscript::Open { start, end, span: self.tree[index].span };
        }
        let want = match self.is_sequence(self.ty(base)) {
            true => Want::Any,
            false => self.argument_want(function, &[base], 1, count, index, Want::Any),
        };
        Subscript::Value(self.expr(index, want))
    }

    /// Whether the language itself indexes this type.
    pub(super) fn is_sequence(&self, ty: TypeId) -> bool {
        let kind = self.kind(self.behind_references(ty));
        matches!(kind, TypeKind::Array(..) | TypeKind::Slice(_) | TypeKind::String)
    }

    pub(super) fn element(
        &mut self,
        base: NodeId,
        subscript: Subscript,
        span: Span,
        site: u32,
        want: Want,
    ) -> NodeId {
        if self.behind_references(self.ty(base)) == TypeId::ERROR {
            return self.error(span);
        }
        if !self.is_sequence(self.ty(base)) {
            return self.with_index_argument(base, subscript, span, |this, base, index| {
                this.index_call(Symbol::OP_INDEX, vec![base, index], span, site, want)
            });
        }
        let base = self.dereference_fully(base);
        match subscript {
            Subscript::Open { start, end, .. } => self.subslice(base, start, end, span, site),
            Subscript::Value(index) => self.once_known([index], span, want, move |this, _| {
                this.sequence_element(base, index, span, site)
            }),
        }
    }

    fn sequence_element(&mut self, base: NodeId, index: NodeId, span: Span, site: u32) -> NodeId {
        let index_type = self.ty(index);
        if let Some(bound) = self.range_bound(index_type) {
            if let NodeKind::Struct(ends) = self.body[index].kind
                && let [start, end] = self.body[ends]
                && start.field == 0
            {
                return self.subslice(base, Some(start.value), Some(end.value), span, site);
            }
            let whole = self.whole_view(base);
            let (first, whole) = self.temporary(whole);
            let (second, range) = self.temporary(index);
            let [start, end] = [0, 1].map(|position| {
                let range = self.read(range);
                Some(self.node(NodeKind::Field(range, position), bound, self.span(index)))
            });
            let whole = self.read(whole);
            let view = self.subslice(whole, start, end, span, site);
            return self.sequence(&[first, second], view, span);
        }
        let index = self.integer_index(index);
        let element = match self.kind(self.ty(base)) {
            _ if self.ty(index) == TypeId::ERROR => TypeId::ERROR,
            TypeKind::Array(element, _) | TypeKind::Slice(element) => self.shallow(element),
            _ => TypeId::U8,
        };
        self.node_at(NodeKind::Element { base, index }, element, span, site)
    }

    /// The type of both ends, if this is a range.
    pub(super) fn range_bound(&self, ty: TypeId) -> Option<TypeId> {
        match self.kind(ty) {
            TypeKind::Nominal(id, arguments) if id == self.cx.core().range => {
                Some(self.shallow(self.cx.types[arguments][0]))
            }
            _ => None,
        }
    }

    fn integer_index(&mut self, index: NodeId) -> NodeId {
        let span = self.span(index);
        self.once_known([index], span, Want::Any, move |this, _| match this.ty(index) {
            ty if this.is_integer(ty) || this.is_faulty(ty) => index,
            TypeId::NEVER => this.node(NodeKind::Diverge(index), TypeId::USIZE, span),
            ty => {
                let shown = this.show(ty);
                this.fail(errors::bad_index(span, &shown), span)
            }
        })
    }

    /// A slice of all of an array; a slice or `String` is one already.
    pub(super) fn whole_view(&mut self, base: NodeId) -> NodeId {
        let TypeKind::Array(element, _) = self.kind(self.ty(base)) else { return base };
        let slice = self.cx.types.slice(element);
        let reference = self.address_of(base);
        self.view(reference, slice)
    }

    fn subslice(
        &mut self,
        base: NodeId,
        start: Option<NodeId>,
        end: Option<NodeId>,
        span: Span,
        site: u32,
    ) -> NodeId {
        let base = self.whole_view(base);
        let [start, end] = [start, end].map(|bound| bound.map(|it| self.integer_index(it)));
        self.node_at(NodeKind::Subslice { base, start, end }, self.ty(base), span, site)
    }

    /// Gives `call` the receiver and the index as nodes. A missing end of a range is the
    /// receiver's `len`, so then the receiver is evaluated once for both.
    pub(super) fn with_index_argument(
        &mut self,
        base: NodeId,
        subscript: Subscript,
        span: Span,
        call: impl FnOnce(&mut Self, NodeId, NodeId) -> NodeId,
    ) -> NodeId {
        let (start, end, at) = match subscript {
            Subscript::Value(index) => return call(self, base, index),
            Subscript::Open { start, end, span } => (start, end, span),
        };
        let start = start.unwrap_or_else(|| self.integer(0, None, at, Want::Any));
        if let Some(end) = end {
            let range = self.range(start, end, at, at.start);
            return call(self, base, range);
        }
        let (statement, address) = self.hold_place(base);
        let [receiver, measured] = [(); 2].map(|()| self.held_place(address));
        let end = self.field(measured, Ident { name: Symbol::LEN, span: at }, at);
        let range = self.range(start, end, at, at.start);
        let result = call(self, receiver, range);
        self.sequence(&[statement], result, span)
    }

    /// Calls `op_index` or `op_set_index`.
    pub(super) fn index_call(
        &mut self,
        function: Symbol,
        arguments: Vec<NodeId>,
        span: Span,
        site: u32,
        want: Want,
    ) -> NodeId {
        let name = Ident { name: function, span: Span { start: site, ..span } };
        self.call(CallSite::index(name, span), arguments, want)
    }
}
