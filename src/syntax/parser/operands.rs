//! Primary expressions: names, literals of every kind, and groups.

use super::*;
use crate::diagnostics::{Code, Edit};
use crate::syntax::literal;

impl Parser<'_> {
    pub fn primary(&mut self) -> ExprId {
        let (start, span) = (self.token.start, self.here());
        let literal = match self.token.kind {
            Name => return self.named(),
            OpenParen => return self.tuple(),
            OpenBracket => return self.array(),
            OpenBrace if !self.at_body_of_header() => return self.block(),
            If => return self.if_chain(),
            For => return self.for_loop(),
            Loop => return self.endless_loop(),
            Dot if self.ahead(1).kind == OpenBrace => {
                self.bump();
                return self.struct_literal(None, start);
            }
            String => {
                let value = self.string();
                return self.add_expr_at(ExprKind::String(value), span);
            }
            Integer => literal::integer(self.spelling(), span)
                .map(|(value, suffix)| ExprKind::Integer { value, suffix }),
            Char => literal::character(self.spelling(), span).map(ExprKind::Char),
            Byte => literal::byte(self.spelling(), span).map(ExprKind::Byte),
            True => Ok(ExprKind::Bool(true)),
            False => Ok(ExprKind::Bool(false)),
            Null => Ok(ExprKind::Null),
            _ => return self.not_an_expression(),
        };
        let kind = literal.unwrap_or_else(|error| {
            self.report_loss(*error);
            ExprKind::Error
        });
        self.bump();
        self.add_expr_at(kind, span)
    }

    /// Whether the `{` where a header lacks an operand is the body, since no other follows it.
    fn at_body_of_header(&self) -> bool {
        let next = self.token_at(self.after_group(self.position));
        let goes_on = matches!(next.kind, OpenBrace | Match) || next.kind.continues_line();
        let goes_on_in_line = matches!(next.kind, Minus | Amp | OpenParen | OpenBracket);
        self.context.in_header && !goes_on && (!goes_on_in_line || self.breaks_line(next))
    }

    /// The string literal at the cursor, closed or not.
    pub fn string(&mut self) -> StringId {
        let value = if self.at(Unclosed) {
            self.fail(self.unexpected("a string"));
            Box::default()
        } else {
            literal::string(self.spelling(), self.here()).unwrap_or_else(|error| {
                self.report(*error);
                self.spelling().into()
            })
        };
        self.bump();
        self.tree.strings.push(value);
        StringId::new(self.tree.strings.len() - 1)
    }

    /// A name, or the struct literal that it starts.
    fn named(&mut self) -> ExprId {
        let (start, next) = (self.token.start, self.ahead(1));
        let is_literal = match next.kind {
            OpenBrace if self.context.in_header => self.bare_literal_in_header(),
            OpenBrace if self.breaks_line(next) => false,
            OpenBrace if self.lacks_match() => return self.add_expr(ExprKind::Error, start),
            OpenBrace => true,
            OpenParen => self.at_generic_literal(),
            Name | String | Bang if !next.starts_line => match self.foreign_prefix() {
                Some(recovered) => return recovered,
                None => false,
            },
            _ => false,
        };
        if is_literal {
            let ty = self.named_type();
            if self.find_body() {
                return self.struct_literal(Some(ty), start);
            }
            return self.add_expr(ExprKind::Error, start);
        }
        self.plain_name()
    }

    #[inline]
    pub fn plain_name(&mut self) -> ExprId {
        let name = self.word();
        self.add_expr_at(ExprKind::Name(name.name), name.span)
    }

    /// Refuses and skips `value { A => .. }`.
    fn lacks_match(&mut self) -> bool {
        let holds_arms = matches!(self.ahead(3).kind, FatArrow | OpenParen | Dot)
            && self.rest_of_line(self.position + 2).any(|at| self.kind_at(at) == FatArrow);
        if holds_arms {
            if habits::resembles(self.spelling(), "match") && !self.token.starts_line {
                self.report_loss(self.suggest(self.missing("`match`"), Match));
                self.bump();
            } else {
                let edit = Edit::new(self.bump().after(), " match");
                let advice = "write `match` before the arms";
                self.report_loss(self.missing("`match`").fix(advice, [edit]));
            }
            self.skip_group();
        }
        holds_arms
    }

    /// Tells `Pair(i32) { first = 1 }` from a call with a block after it.
    fn at_generic_literal(&self) -> bool {
        let brace = self.after_group(self.position + 1);
        if self.kind_at(brace) != OpenBrace || self.context.in_header {
            return false;
        }
        let holds_fields = match self.kind_at(brace + 1) {
            Name => matches!(self.kind_at(brace + 2), Equal | Comma | Colon | Name | CloseBrace),
            kind => kind == CloseBrace,
        };
        holds_fields
            && self.ahead(1).closer().is_some()
            && self.ahead(2).kind.starts_type()
            && !self.breaks_line(self.ahead(1))
            && !self.breaks_line(self.token_at(brace))
    }

    /// Refuses `if p == Point { x = 1, y = 2 } {`, which the comma shows not to be a body.
    fn bare_literal_in_header(&mut self) -> bool {
        let brace = self.position + 1;
        let starts_with_field = self.kind_at(brace + 1) == Name
            && matches!(self.kind_at(brace + 2), Equal | Comma)
            && !self.token_at(brace + 1).starts_line;
        if !starts_with_field || !self.rest_of_line(brace + 1).any(|at| self.kind_at(at) == Comma) {
            return false;
        }
        let span = self.here().to(self.span_of(self.token_at(self.after_group(brace) - 1)));
        let message = "in the header of an `if` or `for`, `{` starts the body";
        let edits = [Edit::new(span.before(), "("), Edit::new(span.after(), ")")];
        let error = Diagnostic::new(Code::UnexpectedToken, span, message);
        self.report(error.fix("put the struct literal in parentheses", edits));
        true
    }

    fn struct_literal(&mut self, ty: Option<TypeExprId>, start: u32) -> ExprId {
        let fields = self.members(Self::field_value);
        let fields = self.tree.field_values.add(fields);
        self.add_expr(ExprKind::Struct { ty, fields }, start)
    }

    fn field_value(&mut self) -> Option<FieldValue> {
        if matches!(self.token.kind, DotDot | Ellipsis) {
            self.fail(self.no_spread());
        }
        let name = self.name();
        if name.name == Symbol::MISSING {
            return None;
        }
        if self.at(Colon) {
            let edit = Edit::new(self.after_previous().to(self.here()), " =");
            self.report(self.missing("`=`").fix("give a field its value with `=`", [edit]));
        } else if !self.at(Equal) {
            if !matches!(self.token.kind, Comma | CloseBrace | Name | Semicolon) {
                self.fail(self.missing("`=`"));
            }
            let value = self.add_expr_at(ExprKind::Name(name.name), name.span);
            return Some(FieldValue { name, value });
        }
        self.bump();
        Some(FieldValue { name, value: self.expression() })
    }

    fn tuple(&mut self) -> ExprId {
        let start = self.token.start;
        let elements = self.list(Self::element);
        let kind = match elements[..] {
            [only] if !self.had_trailing_comma() => ExprKind::Parenthesized(only),
            _ => ExprKind::Tuple(self.tree.expr_lists.add(elements)),
        };
        self.add_expr(kind, start)
    }

    fn array(&mut self) -> ExprId {
        let start = self.token.start;
        let kind = self.bracketed(|this, opener| {
            let mut elements = Elements::new();
            while this.has_element(opener) {
                let value = this.element();
                if elements.is_empty() && this.eat(Semicolon) {
                    return ExprKind::Repeat { value, count: this.length(Code::RepeatCount) };
                }
                elements.push(value);
                if !this.comma(opener) {
                    break;
                }
            }
            ExprKind::Array(this.tree.expr_lists.add(elements))
        });
        self.add_expr(kind, start)
    }
}
