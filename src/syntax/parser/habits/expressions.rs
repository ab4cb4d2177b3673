//! Other languages' operators and operands.

use super::statements::no_exceptions;
use super::*;

impl Parser<'_> {
    /// Reports the `&&`, `||`, `..=` or `...` that was read before `operand`.
    #[cold]
    pub fn foreign_operator(&mut self, token: Token, operand: ExprId) {
        let span = self.span_of(token);
        let error = absent(span, token.kind.description());
        let error = if matches!(token.kind, AmpAmp | PipePipe) {
            let word = if token.kind == AmpAmp { "and" } else { "or" };
            let gap = |is_there: bool| if is_there { "" } else { " " };
            let before = gap(self.text[..span.start as usize].ends_with(char::is_whitespace));
            let after = gap(self.text[span.end as usize..].starts_with(char::is_whitespace));
            error
                .fix(format!("write `{word}`"), [Edit::new(span, format!("{before}{word}{after}"))])
        } else {
            let advice = "a range leaves out its end: write `first..last + 1`";
            match self.tree[operand] {
                Expr { kind: ExprKind::Binary { .. } | ExprKind::Error, .. } => error.help(advice),
                Expr { span: end, .. } => {
                    error.fix(advice, [Edit::new(span, ".."), Edit::new(end.after(), " + 1")])
                }
            }
        };
        self.report(error);
    }

    /// Reports the `->` or `::` at the cursor, which stands for a `.`.
    #[cold]
    pub fn other_access_mark(&mut self) {
        let error = absent(self.here(), self.token.kind.description());
        let edit = [Edit::new(self.here(), ".")];
        if self.at(Arrow) {
            self.report(error.fix("`.` reaches through a reference too", edit));
        } else if self.is_before_variant() {
            self.report_loss(error.fix("a variant follows its enum after a `.`", edit));
        } else {
            self.report_loss(error.help("a function is called by its name alone, with no path"));
        }
    }

    /// Whether the next token is spelt as a variant is.
    fn is_before_variant(&self) -> bool {
        self.ahead(1).text(self.text).starts_with(char::is_uppercase)
    }

    /// Whether the `?` at the cursor starts `? a : b`.
    pub fn at_ternary(&self) -> bool {
        !self.touches_previous() && self.ahead(1).kind.starts_expression() && {
            let mut kinds = self.rest_of_line(self.position).map(|at| self.kind_at(at));
            kinds.find(|kind| matches!(kind, Colon | Let | Const)) == Some(Colon)
        }
    }

    /// Reads the rest of `condition ? a : b`, or of Rust's `value?`.
    #[cold]
    pub fn ternary(&mut self, condition: ExprId) -> ExprId {
        let (start, next) = (self.tree[condition].span.start, self.ahead(1));
        let is_postfix = self.touches_previous() && self.find_on_line(Colon).is_none();
        let mark = self.bump();
        if is_postfix || !next.kind.starts_expression() {
            let help = "give a default with `??`, or take the value apart with `match`";
            self.report_loss(absent(mark, "`?` after a value").help(help));
            return self.add_expr(ExprKind::Error, start);
        }
        let error = absent(mark, "`? :` operator");
        let advice = "`if` has a value: `if condition { a } else { b }`";
        // A chain is one fault, so its links report nothing.
        let was_recovering = std::mem::replace(&mut self.is_recovering, true);
        let losses = self.losses;
        let then = self.nested(Self::expression);
        let otherwise = self.expect(Colon).then(|| self.nested(Self::expression));
        self.is_recovering = was_recovering;
        match otherwise.filter(|_| self.losses == losses) {
            Some(otherwise) => {
                let [a, b, c] =
                    [condition, then, otherwise].map(|id| self.source(self.tree[id].span));
                let edit =
                    Edit::new(self.span_from(start), format!("if {a} {{ {b} }} else {{ {c} }}"));
                self.report_loss(error.fix(advice, [edit]));
            }
            None => self.fail(error.help(advice)),
        }
        self.add_expr(ExprKind::Error, start)
    }

    /// Reads `await f()`, `not x`, `name!(..)` or `f"text"`, if the name at the cursor starts one.
    pub fn foreign_prefix(&mut self) -> Option<ExprId> {
        let (span, word, next) = (self.here(), self.spelling(), self.ahead(1));
        let is_joined = next.start == span.end;
        let is_operand = next.kind == Name && !matches!(self.ahead(2).kind, Equal | FatArrow);
        let error = match (word, next.kind) {
            (_, Bang) if is_joined => return self.macro_call(),
            ("f", String) if is_joined => no_interpolation(span),
            ("r" | "b" | "c" | "L", String) if is_joined => absent(span, "string prefixes")
                .help("a plain string converts to `u8[]`, and its `.ptr` is a C string"),
            ("await", _) if is_operand => absent(span, "`await`")
                .fix("remove `await`: every call runs to its end", self.removal()),
            ("not", _) if is_operand => absent(span, "`not`").help("write `!condition`"),
            ("new", _) if is_operand => absent(span, "`new`")
                .help("build a struct with a literal: `Point { x = 1, y = 2 }`"),
            ("try", _) if is_operand => no_exceptions(span),
            ("lambda", _) if is_operand => {
                self.fail(self.no_lambdas(span));
                self.bump();
                return Some(self.add_expr(ExprKind::Error, span.start));
            }
            _ => return None,
        };
        self.report_loss(error);
        Some(self.skip_prefix())
    }

    /// Moves past the current token and the operand after it, and gives an error node for both.
    fn skip_prefix(&mut self) -> ExprId {
        let start = self.bump().start;
        self.nested(Self::tight_operand);
        self.add_expr(ExprKind::Error, start)
    }

    fn macro_call(&mut self) -> Option<ExprId> {
        let (name, bang, opener) = (self.here(), self.span_of(self.ahead(1)), self.ahead(2));
        if opener.start != bang.end || !matches!(opener.kind, OpenParen | OpenBracket | OpenBrace) {
            return None;
        }
        let error = absent(name.to(bang), "macros");
        let is_plain_text = self.ahead(3).kind == String
            && self.ahead(4).kind == CloseParen
            && !self.ahead(3).text(self.text).contains('{');
        self.report_loss(match self.spelling() {
            "print" | "println" | "panic" if is_plain_text => {
                error.fix("call the function, without the `!`", [Edit::new(bang, "")])
            }
            "print" | "println" => {
                error.help("print each part in turn: `print(\"n = \") println(n)`")
            }
            _ => error.help("call a function, without the `!`"),
        });
        self.jump_to(self.after_group(self.position + 2));
        Some(self.add_expr(ExprKind::Error, name.start))
    }

    /// Whether the `match` after an operand starts a line `match subject {` of its own.
    pub fn at_prefix_match(&self) -> bool {
        self.token.starts_line && self.ahead(1).kind != OpenBrace
    }

    /// Reads `match subject { .. }` as `subject match { .. }`.
    fn prefix_match(&mut self) -> ExprId {
        let keyword = self.here();
        let [removal] = self.removal();
        self.bump();
        let error = absent(keyword, "`match` before its subject");
        let advice = "the subject comes first: `value match { .. }`";
        let context = Context { in_header: true, ..self.context };
        let base = self.nested(|this| this.within(context, Self::expression));
        let Expr { kind, span } = self.tree[base];
        let error = match kind {
            ExprKind::Error | ExprKind::Binary { .. } => error.help(advice),
            _ => error.fix(advice, [removal, Edit::new(span.after(), " match")]),
        };
        self.report(error);
        let start = self.token.start;
        let kind = SuffixKind::Match(self.arms());
        let suffixes = self.tree.suffixes.add([Suffix { kind, span: self.span_from(start) }]);
        self.add_expr(ExprKind::Postfix { base, suffixes }, keyword.start)
    }

    pub fn no_lambdas(&self, span: Span) -> Diagnostic {
        absent(span, "lambdas or closures")
            .help("declare a function at file scope, and use its name as the value")
    }

    pub fn no_increments(&self) -> Diagnostic {
        absent(self.here(), "`++`").help("write `count += 1` as a statement of its own")
    }

    pub fn no_spread(&self) -> Diagnostic {
        absent(self.here(), "spread operator").help("write out each element or field")
    }

    /// Whether the `*` at the cursor starts the line `*name = value`, and so multiplies nothing.
    pub fn at_write_through_star(&self) -> bool {
        let operator = self.ahead(2).kind;
        self.breaks_line(self.token)
            && self.ahead(1).kind == Name
            && (operator == Equal || operator.compound_operator().is_some())
    }

    fn prefix_star(&self) -> Diagnostic {
        let (star, name) = (self.here(), self.span_of(self.ahead(1)));
        let error = Diagnostic::new(Code::UnexpectedToken, star, "FLang has no prefix `*`");
        let advice = "to reach through a reference, write `name.*`";
        let has_suffix = matches!(self.ahead(2).kind, Dot | OpenParen | OpenBracket)
            && !self.ahead(2).starts_line;
        if self.is_followed_by(Name) && !has_suffix {
            let removal = Edit::new(Span { end: name.start, ..star }, "");
            return error.fix(advice, [removal, Edit::new(name.after(), ".*")]);
        }
        error.help(advice)
    }

    /// Reports a token that starts no expression.
    #[cold]
    pub fn not_an_expression(&mut self) -> ExprId {
        let (span, error) = (self.here(), self.unexpected("an expression"));
        let open_range = "only a range directly inside an index, `items[1..]`, may lack an end";
        let error = match (self.token.kind, self.previous().kind) {
            (Match, _) => return self.prefix_match(),
            (Float, _) => {
                self.report_loss(no_floats(span));
                self.bump();
                return self.add_expr(ExprKind::Error, span.start);
            }
            (Dollar, _) if self.is_followed_by(String) => {
                self.report_loss(no_interpolation(span));
                return self.skip_prefix();
            }
            (Unclosed, _) => {
                self.fail(error);
                self.bump();
                return self.add_expr(ExprKind::Error, span.start);
            }
            (Semicolon | Unknown | PlusPlus, _) => error,
            _ if let Some(error) = self.misspelled_comparison() => error,
            (Star, Star) => error.note("FLang has no power operator"),
            (Star, _) if self.ahead(1).start == span.end => self.prefix_star(),
            (Plus, _) => error.help("FLang has no prefix `+`; to add to a variable, write `+=`"),
            (Struct | Enum, _) => error.help("declare a type at file scope: `struct Name { .. }`"),
            (Dot, _) if self.is_followed_by(Integer) => no_floats(span),
            (Dot, _) if self.is_before_variant() => {
                error.fix("write a variant as `Name` or `Enum.Name`", [Edit::new(span, "")])
            }
            (Fn, _) if self.is_followed_by(OpenParen) => self.no_lambdas(span),
            (Pipe | PipePipe, _) => self.no_lambdas(span),
            (Ellipsis, _) => self.no_spread(),
            (Let, If) => absent(span, "`if let`")
                .help("write `value match { Some(x) => .., None => .. }`, or test `value != null`"),
            (DotDot, _) | (_, DotDot) => error.note(open_range),
            (Return | Break | Continue, _) if !self.token.starts_line => {
                error.help("a jump is a statement: put it in a block, as in `{ return }`")
            }
            _ => error,
        };
        self.fail(error);
        if !self.token.starts_line && matches!(self.token.kind, Pipe | PipePipe | Star | Dot) {
            // Otherwise it would be read as an operator.
            self.bump();
        }
        self.add_expr(ExprKind::Error, span.start)
    }
}

fn no_floats(span: Span) -> Diagnostic {
    absent(span, "floating-point numbers")
        .help("count in a smaller unit, such as cents or thousandths, with an integer")
}

fn no_interpolation(span: Span) -> Diagnostic {
    absent(span, "string interpolation")
        .help("print each part in turn, or `append` the parts to a `StringBuilder`")
}
