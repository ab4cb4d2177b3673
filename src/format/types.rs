//! Written types, and patterns.

use super::printer::{Doc, Printer, Style};
use crate::source::{List, Span};
use crate::syntax::tree::*;

impl<'a> Printer<'a> {
    pub fn ty(&mut self, id: &TypeExprId) -> Doc<'a> {
        let tree = self.tree;
        let TypeExpr { kind, span } = &tree[*id];
        match kind {
            TypeExprKind::Error => self.nil(),
            TypeExprKind::Named { name, arguments } => self.applied(*name, *arguments, *span),
            TypeExprKind::Parameter(name) => self.take("$") + self.ident(name),
            TypeExprKind::Reference(target) => self.take("&") + self.ty(target),
            TypeExprKind::Slice(element) => self.ty(element) + self.take("[") + self.take("]"),
            TypeExprKind::Optional(payload) => self.ty(payload) + self.take("?"),
            TypeExprKind::Array { element, length } => {
                let element = self.take("[") + self.ty(element);
                element + self.keyword(";") + self.expr(length) + self.take("]")
            }
            TypeExprKind::Tuple(elements) => {
                self.list(Style::tuple(elements.len()), &tree[*elements], Self::ty).group()
            }
            TypeExprKind::Parenthesized(inner) => self.take("(") + self.ty(inner) + self.take(")"),
            TypeExprKind::Function { parameters, result } => {
                let mut doc = self.take("fn");
                doc += self.list(Style::PARENTHESES, &tree[*parameters], Self::parameter_type);
                if let Some(result) = result {
                    doc += self.space() + self.ty(result);
                }
                doc.group()
            }
        }
    }

    /// A name, and the types in parentheses after it if `whole` holds any such list.
    pub fn applied(&mut self, name: Ident, arguments: List<TypeExprId>, whole: Span) -> Doc<'a> {
        let name = self.ident(&name);
        if self.offset() >= whole.end || !self.at("(") {
            return name;
        }
        name + self.list(Style::PARENTHESES, &self.tree[arguments], Self::ty).group()
    }

    fn parameter_type(&mut self, ParameterType { name, ty }: &ParameterType) -> Doc<'a> {
        match name {
            Some(name) => self.ident(name) + self.keyword(":") + self.ty(ty),
            None => self.ty(ty),
        }
    }

    pub fn pattern(&mut self, id: &PatternId) -> Doc<'a> {
        let Pattern { kind, span } = &self.tree[*id];
        let PatternKind::Name { qualifier, name, payload } = kind else {
            return self.take_span(*span);
        };
        let mut doc = self.nil();
        if let Some(qualifier) = qualifier {
            doc += self.ty(qualifier) + self.take(".");
        }
        doc += self.ident(name);
        if let Some(payload) = payload {
            doc += self.list(Style::PARENTHESES, &self.tree[*payload], Self::pattern).group();
        }
        doc
    }
}
