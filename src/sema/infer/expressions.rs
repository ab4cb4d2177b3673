//! The one entry for every kind of expression, and the literals of scalars.

use super::variables::{Class, Source};
use super::{BodyChecker, Cause, Owner, Want};
use crate::sema::body::{NodeId, NodeKind, TextId};
use crate::sema::errors;
use crate::sema::types::{Integer, TypeId, TypeKind};
use crate::source::{Span, Symbol};
use crate::syntax::tree::{Expr, ExprId, ExprKind, Ident};

impl BodyChecker<'_, '_> {
    /// Checks an expression. What is wanted guides it, but the caller converts the result.
    #[inline]
    pub(super) fn expr(&mut self, id: ExprId, want: Want) -> NodeId {
        let node = self.expr_of_kind(id, want);
        self.arrive(node);
        node
    }

    /// Takes note of a value that has just been computed.
    #[inline(always)]
    pub(super) fn arrive(&mut self, node: NodeId) {
        self.flow.diverges |= self.body[node].ty == TypeId::NEVER;
        self.wake();
    }

    /// Checks an expression and converts it.
    pub(super) fn check(&mut self, id: ExprId, ty: TypeId, cause: Cause) -> NodeId {
        let node = self.expr(id, Want::Exact(ty, cause));
        self.convert(node, ty, cause)
    }

    /// The same for the whole value of a return, an initializer or an assignment, where a
    /// comparison may also give an integer.
    pub(super) fn whole_value(&mut self, id: ExprId, ty: TypeId, cause: Cause) -> NodeId {
        if !self.is_comparison(id) || !self.is_integer(ty) {
            return self.check(id, ty, cause);
        }
        let comparison = self.expr(id, Want::Any);
        let node = self.comparison_for(comparison, ty);
        self.convert(node, ty, cause)
    }

    /// A comparison as 1 or 0 if the type that it goes to is an integer's, and else as it is.
    pub(super) fn comparison_for(&mut self, comparison: NodeId, ty: TypeId) -> NodeId {
        let span = self.span(comparison);
        if !self.is_integer(ty) && !self.is_awaited(ty) {
            return comparison;
        }
        let destination = self.placeholder(ty, span);
        self.once_known([comparison, destination], span, Want::Any, move |this, _| {
            match this.ty(comparison) {
                TypeId::BOOL if this.is_integer(ty) => {
                    this.node(NodeKind::Cast(comparison), ty, span)
                }
                _ => comparison,
            }
        })
    }

    fn expr_of_kind(&mut self, id: ExprId, want: Want) -> NodeId {
        let Expr { kind, span } = self.tree[id];
        match kind {
            ExprKind::Error | ExprKind::OpenRange { .. } => self.error(span),
            ExprKind::Integer { value, suffix } => self.integer(value.into(), suffix, span, want),
            ExprKind::Bool(value) => self.node(NodeKind::Integer(value.into()), TypeId::BOOL, span),
            ExprKind::Char(value) => {
                self.node(NodeKind::Integer(value.into()), TypeId::of(Integer::Char), span)
            }
            ExprKind::Byte(value) => self.node(NodeKind::Integer(value.into()), TypeId::U8, span),
            ExprKind::String(text) => self.text(&self.tree[text], span),
            ExprKind::Null => self.null(span, want),
            ExprKind::Name(name) => self.name(Ident { name, span }, want),
            ExprKind::Type(_) => self.fail(errors::type_as_value(span), span),
            ExprKind::Parenthesized(inner) => {
                let node = self.expr(inner, want);
                self.body.nodes[node.index()].span = span;
                node
            }
            ExprKind::Tuple(elements) => self.tuple(elements, span, want),
            ExprKind::Array(elements) => self.array(elements, span, want),
            ExprKind::Repeat { value, count } => self.repeat(value, count, span, want),
            ExprKind::Struct { ty, fields } => self.struct_literal(ty, fields, span, want),
            ExprKind::Unary { operator, operand } => self.unary(operator, operand, span, want),
            ExprKind::Binary { first, rest } => self.binary_run(first, rest, want),
            ExprKind::Postfix { base, suffixes } => self.postfix(base, &self.tree[suffixes], want),
            _ if matches!(self.owner, Owner::Constant) => self.fail(
                errors::not_computable(span, "a constant has no statements or branches"),
                span,
            ),
            ExprKind::Block(statements) => self.block(statements, span, want),
            ExprKind::If { branches, otherwise } => self.if_chain(branches, otherwise, span, want),
            ExprKind::For { binding, subject, body } => self.for_loop(binding, subject, body, span),
            ExprKind::Loop(body) => self.endless_loop(body, span),
            ExprKind::Let { is_const, name, ty, value } => {
                self.binding(is_const, name, ty, value, span)
            }
            ExprKind::Assign { target, operator, value } => {
                self.assignment(target, operator, value, span)
            }
            ExprKind::Defer(body) => self.defer(body, span),
            ExprKind::Return(value) => self.return_from(value, span),
            ExprKind::Break => self.jump(NodeKind::Break, span),
            ExprKind::Continue => self.jump(NodeKind::Continue, span),
        }
    }

    #[inline]
    pub(super) fn integer(
        &mut self,
        value: i128,
        suffix: Option<Symbol>,
        span: Span,
        want: Want,
    ) -> NodeId {
        let wanted = || want.ty().and_then(|ty| self.shallow(ty).as_integer());
        let ty = match suffix.and_then(Integer::named).or_else(wanted) {
            Some(integer) => {
                self.check_range(value, integer, span);
                TypeId::of(integer)
            }
            None => {
                let ty = self.fresh(Class::Integer { is_wide: !Integer::I32.holds(value) }, span);
                self.notes.open_literals.push((value, ty, span));
                ty
            }
        };
        self.node(NodeKind::Integer(value as u64), ty, span)
    }

    #[inline]
    pub(super) fn check_range(&mut self, value: i128, integer: Integer, span: Span) {
        if !integer.holds(value) {
            let name = self.cx.text(integer.name());
            self.report(errors::literal_out_of_range(
                span,
                value,
                name,
                integer.min(),
                integer.max(),
            ));
        }
    }

    pub(super) fn text(&mut self, text: &str, span: Span) -> NodeId {
        self.body.texts.push(text.into());
        self.node(NodeKind::Text(TextId::new(self.body.texts.len() - 1)), TypeId::STRING, span)
    }

    pub(super) fn null(&mut self, span: Span, want: Want) -> NodeId {
        let ty = match want {
            Want::Exact(ty, _) if matches!(self.kind(ty), TypeKind::Optional(_)) => ty,
            _ => {
                let payload = self.fresh(Class::Free(Source::Null), span);
                self.cx.types.optional(payload)
            }
        };
        self.node(NodeKind::Zero, ty, span)
    }

    pub(super) fn is_null(&self, node: NodeId) -> bool {
        matches!(self.body[node].kind, NodeKind::Zero)
            && matches!(self.kind(self.ty(node)), TypeKind::Optional(_))
    }

    /// The wanted type, with any optionals around it taken off.
    pub(super) fn wanted_payload(&self, want: Want) -> Option<TypeId> {
        let mut ty = want.ty()?;
        while let TypeKind::Optional(payload) = self.kind(ty) {
            ty = payload;
        }
        Some(self.shallow(ty))
    }

    pub(super) fn without_parentheses(&self, mut id: ExprId) -> ExprId {
        while let ExprKind::Parenthesized(inner) = self.tree[id].kind {
            id = inner;
        }
        id
    }
}
