//! Blocks, `if`, `for` and `match`.

use super::expressions::is_chain;
use super::printer::{Commas, Doc, Gap, INDENT, Printer, Style};
use crate::source::List;
use crate::syntax::tree::*;

impl<'a> Printer<'a> {
    /// A block whose statements each have their own lines.
    pub fn body(&mut self, id: ExprId) -> Doc<'a> {
        self.block(id, Gap::Line)
    }

    /// With `Gap::Loose`, a block of one plain statement stays on one line if its group fits.
    pub fn block(&mut self, id: ExprId, edge: Gap) -> Doc<'a> {
        let ExprKind::Block(statements) = self.tree[id].kind else {
            return self.expr(&id);
        };
        let statements = &self.tree[statements];
        let is_plain = |&statement: &ExprId| {
            use ExprKind::*;
            !matches!(self.tree[statement].kind, Let { .. } | Defer(_) | If { .. } | Block(_))
        };
        let edge = if statements.iter().all(is_plain) { edge } else { Gap::Line };
        self.list(Style { edge, ..Style::LINES }, statements, Self::statement)
    }

    fn statement(&mut self, id: &ExprId) -> Doc<'a> {
        match self.tree[*id].kind {
            ExprKind::Block(_) => self.body(*id),
            ExprKind::If { branches, otherwise } => self.if_chain(branches, otherwise, Gap::Line),
            _ => self.expr(id),
        }
    }

    pub fn if_chain(
        &mut self,
        branches: List<Branch>,
        otherwise: Option<ExprId>,
        edge: Gap,
    ) -> Doc<'a> {
        let mut doc = self.nil();
        for (index, &Branch { condition, body }) in self.tree[branches].iter().enumerate() {
            if index > 0 {
                doc += self.infix("else");
            }
            doc += self.keyword("if");
            doc += match self.tree[body].kind {
                ExprKind::Block(_) => self.header(condition, body) + self.block(body, edge),
                ExprKind::Return(Some(value)) if self.opens_lines(value) => {
                    self.expr(&condition) + self.space() + self.expr(&body)
                }
                _ => {
                    let condition = self.expr(&condition);
                    (condition + (self.gap(Gap::Loose) + self.expr(&body)).nest(INDENT)).group()
                }
            };
        }
        match otherwise {
            Some(otherwise) => doc + self.infix("else") + self.block(otherwise, edge),
            None => doc,
        }
    }

    pub fn for_loop(&mut self, binding: ExprId, subject: ExprId, body: ExprId) -> Doc<'a> {
        let mut doc = self.keyword("for");
        let is_enclosed = self.at("(");
        if is_enclosed && self.has_comment(self.offset(), self.tree[body].span.start) {
            doc += self.take("(") + self.expr(&binding) + self.infix("in") + self.expr(&subject);
            return doc + self.keyword(")") + self.body(body);
        }
        self.skip("(");
        doc += self.expr(&binding) + self.infix("in");
        doc += if is_enclosed && self.needs_parentheses(subject) {
            self.nil() + "(" + self.expr(&subject) + self.keyword(")")
        } else {
            self.header(subject, body)
        };
        doc + self.body(body)
    }

    /// The expression before `body`, without the parentheses that it can spare, up to the `{`.
    fn header(&mut self, mut id: ExprId, body: ExprId) -> Doc<'a> {
        let body_start = self.tree[body].span.start;
        // In parentheses a comment may break the line where a line break would otherwise count.
        let has_comment = self.has_comment(self.offset(), body_start);
        while let ExprKind::Parenthesized(inner) = self.tree[id].kind
            && !has_comment
            && !self.needs_parentheses(inner)
        {
            self.skip("(");
            id = inner;
        }
        let (doc, is_run) = match self.tree[id].kind {
            ExprKind::Binary { first, rest } => {
                (self.binary(first, rest), self.can_break_between(first, rest))
            }
            ExprKind::Postfix { suffixes, .. } => {
                (self.expr(&id), is_chain(&self.tree[suffixes]) && !self.opens_lines(id))
            }
            _ => (self.expr(&id), false),
        };
        while self.offset() < body_start && self.at(")") {
            self.skip(")");
        }
        // Below a wrapped condition, the `{` has its own line to set the body off.
        (doc + if is_run { self.gap(Gap::Loose) } else { self.space() }).group()
    }

    /// Whether the expression would be read otherwise if it stood bare in a header.
    fn needs_parentheses(&self, id: ExprId) -> bool {
        let tree = self.tree;
        match tree[id].kind {
            ExprKind::Struct { ty, .. } => ty.is_some(),
            ExprKind::Type(_) | ExprKind::If { .. } | ExprKind::Block(_) => true,
            ExprKind::Unary { operand: inner, .. } | ExprKind::Postfix { base: inner, .. } => {
                self.needs_parentheses(inner)
            }
            ExprKind::Binary { first, rest } => {
                self.needs_parentheses(first)
                    || tree[rest].iter().any(|operand| self.needs_parentheses(operand.value))
            }
            _ => false,
        }
    }

    pub fn arms(&mut self, arms: List<Arm>) -> Doc<'a> {
        let style = Style { commas: Commas::Between, ..Style::LINES };
        self.list(style, &self.tree[arms], |this, arm| {
            this.pattern(&arm.pattern) + this.space() + this.take("=>") + this.right_side(arm.body)
        })
    }
}
