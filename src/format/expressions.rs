//! Expressions and simple statements, and where they wrap.

use super::printer::{Commas, Doc, Gap, INDENT, Printer, Style};
use crate::source::List;
use crate::syntax::tree::*;

/// The longest name or literal that counts as short.
const SHORT: u32 = 20;
/// The longest name or literal that may gain from moving to a line of its own.
const MOVABLE: u32 = 96;

impl<'a> Printer<'a> {
    pub fn expr(&mut self, id: &ExprId) -> Doc<'a> {
        let tree = self.tree;
        let Expr { kind, span } = tree[*id];
        match kind {
            ExprKind::Error
            | ExprKind::Integer { .. }
            | ExprKind::Bool(_)
            | ExprKind::Char(_)
            | ExprKind::Byte(_)
            | ExprKind::String(_)
            | ExprKind::Null
            | ExprKind::Name(_)
            | ExprKind::Break
            | ExprKind::Continue
            | ExprKind::Return(None) => self.take_span(span),
            ExprKind::Type(ty) => self.ty(&ty),
            ExprKind::Parenthesized(inner) => self.take("(") + self.expr(&inner) + self.take(")"),
            ExprKind::Tuple(elements) => {
                self.list(Style::tuple(elements.len()), &tree[elements], Self::expr).group()
            }
            ExprKind::Array(elements) => self.array(&tree[elements]),
            ExprKind::Repeat { value, count } => {
                let value = self.take("[") + self.expr(&value);
                value + self.keyword(";") + self.expr(&count) + self.take("]")
            }
            ExprKind::Struct { ty, fields } => self.struct_literal(ty, &tree[fields]),
            ExprKind::Unary { operator, operand } => {
                self.take(operator.text()) + self.expr(&operand)
            }
            ExprKind::Binary { first, rest } => self.binary(first, rest).group(),
            ExprKind::OpenRange { start, end } => {
                self.optional(start) + self.take("..") + self.optional(end)
            }
            ExprKind::Postfix { base, suffixes } => self.postfix(base, &tree[suffixes]),
            ExprKind::Block(_) => self.block(*id, Gap::Loose).group(),
            ExprKind::If { branches, otherwise } => {
                self.if_chain(branches, otherwise, Gap::Loose).group()
            }
            ExprKind::For { binding, subject, body } => self.for_loop(binding, subject, body),
            ExprKind::Loop(body) => self.keyword("loop") + self.body(body),
            ExprKind::Let { is_const, name, ty, value } => {
                self.binding(if is_const { "const" } else { "let" }, tree[name].span, ty, value)
            }
            ExprKind::Assign { target, operator, value } => {
                let mut doc = self.expr(&target) + self.space();
                if let Some(operator) = operator {
                    doc += self.take(operator.text());
                }
                doc + self.take("=") + self.right_side(value)
            }
            ExprKind::Defer(action) => self.keyword("defer") + self.expr(&action),
            ExprKind::Return(Some(value)) => self.keyword("return") + self.expr(&value),
        }
    }

    fn optional(&mut self, id: Option<ExprId>) -> Doc<'a> {
        match id {
            Some(id) => self.expr(&id),
            None => self.nil(),
        }
    }

    /// What follows `=` or `=>`. It starts on the same line, unless it has nowhere to wrap.
    pub fn right_side(&mut self, value: ExprId) -> Doc<'a> {
        if self.is_rigid(value) || self.has_due_comment() {
            return (self.gap(Gap::Loose) + self.expr(&value)).nest(INDENT).group();
        }
        self.space() + self.expr(&value)
    }

    fn is_rigid(&self, id: ExprId) -> bool {
        match self.tree[id].kind {
            ExprKind::Postfix { base, suffixes } => {
                let can_wrap = |suffix: &Suffix| match suffix.kind {
                    SuffixKind::Call(arguments) | SuffixKind::Method { arguments, .. } => {
                        !arguments.is_empty()
                    }
                    SuffixKind::Index(index) => self.opens_lines(index),
                    kind => matches!(kind, SuffixKind::Match(_)),
                };
                let suffixes = &self.tree[suffixes];
                self.is_rigid(base) && !suffixes.iter().any(can_wrap) && !is_chain(suffixes)
            }
            _ => self.is_atom_within(id, MOVABLE),
        }
    }

    /// Whether this is a name or literal, perhaps with a prefix, of at most `length` bytes.
    fn is_atom_within(&self, id: ExprId, length: u32) -> bool {
        use ExprKind::*;
        let Expr { kind, span } = self.tree[id];
        match kind {
            Unary { operand, .. } => self.is_atom_within(operand, length),
            Integer { .. } | Bool(_) | Char(_) | Byte(_) | String(_) | Null | Name(_) => {
                span.end - span.start <= length
            }
            _ => false,
        }
    }

    /// Whether this ends in brackets that can open on one line and close on a later one.
    pub fn opens_lines(&self, id: ExprId) -> bool {
        match self.tree[id].kind {
            ExprKind::Struct { fields, .. } => !fields.is_empty(),
            ExprKind::Array(elements) => !elements.is_empty(),
            ExprKind::Block(_) => true,
            ExprKind::OpenRange { start, end } => {
                end.or(start).is_some_and(|bound| self.opens_lines(bound))
            }
            ExprKind::Postfix { suffixes, .. } => match self.tree[suffixes] {
                [.., Suffix { kind: SuffixKind::Match(_), .. }] => true,
                [Suffix { kind: SuffixKind::Call(arguments), .. }] => {
                    matches!(self.tree[arguments], [only] if self.opens_lines(only))
                }
                _ => false,
            },
            _ => false,
        }
    }

    fn array(&mut self, elements: &[ExprId]) -> Doc<'a> {
        let are_short = elements.iter().all(|&element| self.is_atom_within(element, SHORT));
        let between = if are_short { Gap::Fill } else { Gap::Loose };
        let style = Style { brackets: ["[", "]"], between, ..Style::PARENTHESES };
        self.list(style, elements, Self::expr).group()
    }

    fn struct_literal(&mut self, ty: Option<TypeExprId>, fields: &[FieldValue]) -> Doc<'a> {
        let head = match ty {
            Some(ty) => self.ty(&ty) + self.space(),
            None => self.take("."),
        };
        let (edge, between, commas) = (Gap::Loose, Gap::Loose, Commas::Trailing);
        let style = Style { edge, between, commas, ..Style::LINES };
        let fields = self.list(style, fields, |this, FieldValue { name, value }| {
            let is_shorthand = this.tree[*value].span == name.span;
            let name = this.ident(name);
            if is_shorthand {
                return name;
            }
            name + this.space() + this.take("=") + this.right_side(*value)
        });
        head + fields.group()
    }

    /// A run of operators, not yet grouped.
    pub fn binary(&mut self, first: ExprId, rest: List<Operand>) -> Doc<'a> {
        let can_break = self.can_break_between(first, rest);
        let rest = &self.tree[rest];
        // A line that started with `-` or `&` would be a new statement.
        let can_lead = !rest.iter().any(|operand| matches!(operand.operator.text(), "-" | "&"));
        let head = self.expr(&first);
        let mut tail = self.nil();
        for &Operand { operator, at, value } in rest {
            let leads = self.has_comment(0, at)
                || can_lead && !self.has_comment(at, self.tree[value].span.start);
            tail += match operator.text() {
                ".." => self.take(".."),
                text if !can_break => self.infix(text),
                text if leads => self.gap(Gap::Loose) + self.keyword(text),
                text => self.space() + self.take(text) + self.gap(Gap::Loose),
            };
            tail += self.expr(&value);
        }
        head + if can_break { tail.nest(INDENT) } else { tail }
    }

    /// A lone operator stays in its line if an operand is the better place to wrap.
    pub fn can_break_between(&self, first: ExprId, rest: List<Operand>) -> bool {
        match self.tree[rest] {
            [Operand { operator: BinaryOperator::Range, .. }, ..] => false,
            [Operand { value, .. }] => {
                let is_afterthought = self.is_atom_within(value, SHORT) && !self.is_rigid(first);
                !is_afterthought && !self.opens_lines(value)
            }
            _ => true,
        }
    }

    fn postfix(&mut self, base: ExprId, suffixes: &[Suffix]) -> Doc<'a> {
        let mut doc = self.expr(&base);
        if let (ExprKind::Integer { .. }, SuffixKind::Field(name) | SuffixKind::Method { name, .. }) =
            (self.tree[base].kind, suffixes[0].kind)
            && self.text(name.span).starts_with(|c: char| c.is_ascii_digit())
        {
            // `5.0` would be a float.
            doc += self.space();
        }
        let is_loose =
            |suffix: &Suffix| matches!(suffix.kind, SuffixKind::Cast(_) | SuffixKind::Match(_));
        for run in suffixes.chunk_by(|a, b| !is_loose(a) && !is_loose(b)) {
            if is_chain(run) {
                doc += self.chain(run);
            } else {
                run.iter().for_each(|suffix| doc += self.suffix(suffix));
            }
        }
        doc
    }

    /// Method calls that wrap with one call on each line.
    fn chain(&mut self, suffixes: &[Suffix]) -> Doc<'a> {
        let (fields, calls) = suffixes.split_at(suffixes.iter().position(is_method).unwrap_or(0));
        let (mut head, mut tail) = (self.nil(), self.nil());
        fields.iter().for_each(|suffix| head += self.suffix(suffix));
        for suffix in calls {
            if is_method(suffix) {
                tail += self.gap(Gap::Tight);
            }
            tail += self.suffix(suffix);
        }
        head + tail.nest(INDENT).group()
    }

    fn suffix(&mut self, suffix: &Suffix) -> Doc<'a> {
        match &suffix.kind {
            SuffixKind::Call(arguments) => self.arguments(*arguments, suffix.span.end),
            SuffixKind::Field(name) => self.take(".") + self.ident(name),
            SuffixKind::Method { name, arguments } => {
                self.take(".") + self.ident(name) + self.arguments(*arguments, suffix.span.end)
            }
            SuffixKind::OptionalField(name) => self.take("?.") + self.ident(name),
            SuffixKind::Dereference => self.take(".*"),
            SuffixKind::Index(index) => self.take("[") + self.expr(index) + self.take("]"),
            SuffixKind::Cast(ty) => self.infix("as") + self.ty(ty),
            SuffixKind::Match(arms) => self.infix("match") + self.arms(*arms),
        }
    }

    /// The arguments of a call that ends at `end`.
    fn arguments(&mut self, arguments: List<ExprId>, end: u32) -> Doc<'a> {
        let arguments = &self.tree[arguments];
        if !self.hugs_last(arguments, end) {
            return self.list(Style::PARENTHESES, arguments, Self::expr).group();
        }
        let mut doc = self.take("(");
        for (index, argument) in arguments.iter().enumerate() {
            if index > 0 {
                doc += self.keyword(",");
            }
            doc += self.expr(argument);
        }
        self.skip(",");
        doc + self.take(")")
    }

    /// Whether only the last argument wraps, as in `add(list, Point {`.
    fn hugs_last(&self, arguments: &[ExprId], end: u32) -> bool {
        let Some((&last, others)) = arguments.split_last() else { return false };
        let span = self.tree[last].span;
        others.len() <= 2
            && others.iter().all(|&other| self.is_atom_within(other, SHORT))
            && self.opens_lines(last)
            && !self.has_comment(self.offset(), span.start)
            && !self.has_comment(span.end, end)
    }
}

fn is_method(suffix: &Suffix) -> bool {
    matches!(suffix.kind, SuffixKind::Method { .. })
}

pub fn is_chain(suffixes: &[Suffix]) -> bool {
    suffixes.iter().filter(|suffix| is_method(suffix)).nth(1).is_some()
}
