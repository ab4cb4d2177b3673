//! Other languages' statements and control flow.

use super::*;
use crate::syntax::lexer::LONGEST_LINE;

impl Parser<'_> {
    /// Reads a statement that starts with another language's keyword, if one is here.
    pub fn foreign_statement(&mut self) -> Option<ExprId> {
        let span = self.here();
        let error = match self.spelling() {
            "while" if self.has_header_and_body() => return Some(self.while_loop()),
            "var" | "val" | "auto" | "mut" if self.declares_name() => {
                let error = absent(span, &format!("`{}`", self.spelling()));
                self.report(error.fix("declare a variable with `let`", [Edit::new(span, "let")]));
                return Some(self.local());
            }
            "switch" if self.has_header_and_body() => absent(span, "`switch`")
                .help("for an enum, write `value match { A => .., else => .. }`")
                .help("for other values, write a chain of `if` and `else if`"),
            "do" if self.is_block_before("while") => absent(span, "`do` loops")
                .help("end the body of a `loop` with `if (!condition) break`"),
            "try" if self.is_block_before("catch") => no_exceptions(span),
            "unsafe" if self.is_followed_by(OpenBrace) && !self.may_be_declared() => {
                let advice = "remove `unsafe`: any code may cast references and call C";
                self.report(absent(span, "`unsafe` blocks").fix(advice, self.removal()));
                self.bump();
                return Some(self.block());
            }
            "throw" | "raise" if self.is_followed_by(Name) || self.is_followed_by(String) => {
                no_exceptions(span)
            }
            "int" | "long" | "char" | "bool" | "i32" | "i64" | "u8" | "u32" | "u64" | "usize"
            | "String"
                if self.declares_name() =>
            {
                absent(span, "declarations that start with the type")
                    .help("write `let name: Type = value`")
            }
            _ => return None,
        };
        self.fail(error);
        self.bump();
        Some(self.add_expr(ExprKind::Error, span.start))
    }

    pub fn declares_name(&self) -> bool {
        self.is_followed_by(Name) && matches!(self.ahead(2).kind, Equal | Colon | Semicolon)
    }

    fn is_block_before(&self, word: &str) -> bool {
        let after = self.token_at(self.after_group(self.position + 1));
        self.is_followed_by(OpenBrace) && after.text(self.text) == word
    }

    /// Whether the word at the cursor starts `word condition {`, and is not a name in use.
    fn has_header_and_body(&self) -> bool {
        let next = self.ahead(1);
        match next.kind {
            _ if next.starts_line => false,
            Name | Bang | Let => !matches!(self.ahead(2).kind, Equal | FatArrow),
            OpenParen => self
                .rest_of_line(self.position)
                .map(|position| self.kind_at(position))
                .find(|kind| matches!(kind, OpenBrace | Match | Equal | If | For | Loop | Dot))
                .is_some_and(|kind| kind == OpenBrace),
            kind => kind.is_literal(),
        }
    }

    /// Reads `while c { body }` as `loop { if c { body } else { break } }`.
    #[cold]
    fn while_loop(&mut self) -> ExprId {
        let (keyword, losses) = (self.bump(), self.losses);
        let error = absent(keyword, "`while` loops");
        let advice = "write a `loop` that starts with `if (!condition) break`";
        let reported = self.diagnostics.len();
        let condition = self.header();
        let Expr { kind, span } = self.tree[condition];
        let is_mechanical = self.at(OpenBrace) && self.diagnostics.len() == reported;
        let is_endless = matches!(self.source(span), "true" | "(true)");
        let error = if is_endless && is_mechanical {
            error.fix("write `loop`", [Edit::new(keyword.to(span), "loop")])
        } else if is_mechanical && self.losses == losses {
            let test = match kind {
                ExprKind::Binary { .. } | ExprKind::Postfix { .. } => {
                    format!("!({})", self.source(span))
                }
                _ => format!("!{}", self.source(span)),
            };
            let line_break = self.line_break_like(keyword.start);
            let opening = format!("loop {{{line_break}    if ({test}) break");
            error.fix(advice, [Edit::new(keyword.to(self.here()), opening)])
        } else {
            error.help(advice)
        };
        self.report(error);
        let body = self.body();
        if is_endless {
            return self.add_expr(ExprKind::Loop(body), keyword.start);
        }
        let exit = self.add_expr_at(ExprKind::Break, keyword);
        let otherwise = Some(self.block_of(exit));
        let branches = self.tree.branches.add([Branch { condition, body }]);
        let test = self.add_expr(ExprKind::If { branches, otherwise }, keyword.start);
        let body = self.block_of(test);
        self.add_expr(ExprKind::Loop(body), keyword.start)
    }

    /// Moves past an `elif` after a branch, and tells whether there was one.
    pub fn eat_elif(&mut self) -> bool {
        let is_there = self.at(Name)
            && matches!(self.spelling(), "elif" | "elsif" | "elseif")
            && self.has_header_and_body();
        if is_there {
            let error = absent(self.here(), &format!("`{}`", self.spelling()));
            self.report(error.fix("write `else if`", [Edit::new(self.here(), "else if")]));
            self.bump();
        }
        is_there
    }

    /// Skips the header of `for (a; b; c)`, and tells whether there was one.
    pub fn c_style_for(&mut self, start: u32) -> bool {
        let is_enclosed = self.at(OpenParen);
        let first = self.position + usize::from(is_enclosed);
        let is_c_style = self
            .rest_of_line(first)
            .map(|position| self.kind_at(position))
            .find(|kind| matches!(kind, In | Semicolon | OpenBrace))
            .is_some_and(|kind| kind == Semicolon);
        if is_c_style {
            let error = absent(self.span_from(start), "C-style `for` loops")
                .help("count with a range: `for i in 0..n { .. }`");
            self.fail(error);
            if is_enclosed {
                self.skip_group();
            }
        }
        is_c_style
    }

    /// Skips the `let` of `for let x in`.
    pub fn skip_loop_variable_keyword(&mut self) {
        self.skip_mut();
        if matches!(self.token.kind, Let | Const) && self.is_followed_by(Name) {
            let advice = "the loop variable stands alone";
            self.report(self.missing("a name").fix(advice, self.removal()));
            self.bump();
        }
    }

    /// The name that a `let` or `for` binds. Skips any pattern that stands before `follower`.
    pub fn bound_name(&mut self, follower: TokenKind) -> Ident {
        let is_pattern = match (self.token.kind, self.ahead(1).kind) {
            (OpenParen | OpenBracket | OpenBrace, _) | (Name, Comma) => true,
            (Name, OpenParen | OpenBrace) => {
                !self.ahead(1).starts_line
                    && self.kind_at(self.after_group(self.position + 1)) == follower
            }
            _ => false,
        };
        let Some(end) = is_pattern.then(|| self.find_on_line(follower)).flatten() else {
            return self.name();
        };
        let start = self.token.start;
        self.jump_to(end);
        self.report_loss(no_destructuring(self.span_from(start)));
        self.no_name()
    }

    /// Refuses `let x := 1`, `let x i32 = 1` and `let x 1` after the name. Tells whether a type
    /// is at the cursor that lacks its colon.
    pub fn binding_mistake(&mut self) -> bool {
        if self.at(Colon) && self.ahead(1).kind == Equal {
            self.report(self.missing("`=`").fix("write `=`", [Edit::new(self.here(), "")]));
            self.bump();
        } else if self.token.starts_line {
            return false;
        } else if self.token.kind.starts_type() && self.find_on_line(Equal).is_some() {
            let edit = Edit::new(self.after_previous(), ":");
            self.report_loss(self.missing("`:` or `=`").fix("a type follows a colon", [edit]));
            return true;
        } else if self.at(EqualEqual) {
            self.fail(self.missing("`=`").fix("write `=`", [Edit::new(self.here(), "=")]));
        } else if self.token.kind.is_literal() {
            let edit = Edit::new(self.after_previous(), " =");
            self.fail(self.missing("`=`").fix("a value follows `=`", [edit]));
        }
        false
    }

    /// Refuses `(a, b) = pair`.
    pub fn refuse_destructuring(&mut self, target: ExprId) {
        if let Expr { kind: ExprKind::Tuple(parts) | ExprKind::Array(parts), span } =
            self.tree[target]
            && self.tree[parts].iter().any(|&part| self.could_be_place(part))
        {
            self.report_loss(no_destructuring(span));
        }
    }

    fn could_be_place(&self, id: ExprId) -> bool {
        matches!(self.tree[id].kind, ExprKind::Name(_) | ExprKind::Postfix { .. })
    }

    /// Whether the cursor is at the `--` of `count--`, and not of `a--b`.
    pub fn at_decrement(&self) -> bool {
        let (second, after) = (self.ahead(1), self.ahead(2));
        second.kind == Minus
            && second.start == self.token.end
            && self.touches_previous()
            && (after.starts_line || !after.kind.starts_expression())
    }

    /// Reads the rest of `target++`, `target--` or `target := value`, if that is what follows.
    pub fn foreign_assignment(&mut self, target: ExprId) -> Option<ExprId> {
        let (operator, length) = match self.token.kind {
            PlusPlus if !self.token.starts_line => (BinaryOperator::Add, 1),
            Minus if self.at_decrement() => (BinaryOperator::Subtract, 2),
            Colon if self.is_followed_by(Equal) => return self.short_declaration(target),
            _ => return None,
        };
        let start = self.token.start;
        self.jump_to(self.position + length);
        let (span, sign) = (self.span_from(start), operator.text());
        let edit = Edit::new(span, format!(" {sign}= 1"));
        let error = absent(span, &format!("`{sign}{sign}`"));
        self.report(error.fix(format!("write `{sign}= 1`"), [edit]));
        let value = self.add_expr_at(ExprKind::Integer { value: 1, suffix: None }, span);
        let kind = ExprKind::Assign { target, operator: Some(operator), value };
        Some(self.add_expr(kind, self.tree[target].span.start))
    }

    fn short_declaration(&mut self, name: ExprId) -> Option<ExprId> {
        let Expr { kind: ExprKind::Name(_), span } = self.tree[name] else { return None };
        let edits = [Edit::new(span.before(), "let "), Edit::new(self.here(), "")];
        let error = absent(self.here().to(self.span_of(self.ahead(1))), "`:=`");
        self.report(error.fix("declare a variable with `let`", edits));
        self.jump_to(self.position + 2);
        let value = Some(self.expression());
        Some(self.add_expr(ExprKind::Let { is_const: false, name, ty: None, value }, span.start))
    }

    /// Explains a token that stands where a header should end, if it is a known slip.
    pub fn advise_on_header(&mut self) {
        let error = self.missing("`{`");
        match self.token.kind {
            _ if let Some(error) = self.misspelled_comparison() => self.fail(error),
            _ if let Some(keyword) = self.misspelled_infix() => {
                self.fail(self.suggest(error, keyword));
            }
            Name if self.at_word("is") => {
                self.fail(error.help("compare with `==`, or take the value apart with `match`"));
            }
            Name if self.at_word("then") => self.fail(error.help("a body goes in braces")),
            Equal => self.fail(error.fix("to compare, write `==`", [Edit::new(self.here(), "==")])),
            Else => self.fail(error.help("choose a value with `if condition { a } else { b }`")),
            Colon => self.fail(error.help("a body goes in braces, whatever its indentation")),
            In => self.fail(error.help("`in` belongs to `for`; to search, call `contains`")),
            _ => {}
        }
    }

    /// Reports a token that starts no statement.
    #[cold]
    pub fn not_a_statement(&mut self) -> ExprId {
        let (start, error) = (self.token.start, self.unexpected("a statement"));
        match self.token.kind {
            Fn if !self.is_followed_by(Name) => return self.action(),
            Match | Star | Pipe | PipePipe | Dollar | Float | PlusPlus => return self.action(),
            Fn | Struct | Enum | Import | Pub => self.local_item(),
            Hash if self.ahead(1).text(self.text) == "foreign" => self.local_item(),
            Hash => self.fail(self.as_comment(error)),
            Comma if self.ahead(1).starts_line => {
                let edit = Edit::new(self.here(), "");
                self.fail(error.fix("remove the `,`: a line break is enough", [edit]));
            }
            Comma if self.line_so_far().any(|token| token.kind == Equal) => {
                let error = error.help("each variable has a `let` of its own");
                self.fail(error.help("a struct literal is `Name { x = 1, y = 2 }` or `.{ .. }`"));
            }
            Comma if self.find_on_line(Equal).is_some() => self.fail(no_destructuring(self.here())),
            Comma => self.fail(error.help("several values go in a tuple: `(a, b)`")),
            Equal => self.fail(error.note("an assignment has no value, so it does not chain")),
            Colon if matches!(self.ahead(1).kind, Loop | For) => {
                let help = "a jump acts on the innermost loop; to leave several, `return`";
                self.fail(absent(self.span_of(self.previous()), "labels").help(help));
            }
            Colon if self.previous().kind == String => {
                let help = "make a `Dict` from `std.dict`, and `set` each key";
                self.fail(absent(self.here(), "dictionary literals").help(help));
            }
            Colon => self.fail(error.help("declare a variable with `let name: Type = value`")),
            Else => self.fail(error.note("no `if` comes directly before this `else`")),
            FatArrow if self.is_in_arm_line() => self.arms_without_match(),
            FatArrow => self.fail(self.no_lambdas(self.here())),
            _ => self.fail(error),
        }
        self.add_expr(ExprKind::Error, start)
    }

    /// The tokens before the cursor on its line, from the nearest to the first.
    fn line_so_far(&self) -> impl Iterator<Item = Token> {
        let pairs = self.tokens[..=self.position].windows(2).rev().take(LONGEST_LINE);
        pairs.take_while(|pair| !pair[1].starts_line).map(|pair| pair[0])
    }

    /// Whether the cursor's line starts as a pattern does.
    fn is_in_arm_line(&self) -> bool {
        let first = self.line_so_far().last();
        first.is_some_and(|first| first.text(self.text).starts_with(char::is_uppercase))
    }

    fn arms_without_match(&mut self) {
        self.fail(self.unexpected("a statement").help("arms belong in `value match { .. }`"));
        while !matches!(self.token.kind, CloseBrace | End) {
            self.skip_group();
        }
    }

    fn local_item(&mut self) {
        let message = "functions, types and imports cannot be declared inside a function";
        let error = Diagnostic::new(Code::UnexpectedToken, self.here(), message);
        self.report_loss(error.help("move this to file scope"));
        self.nested(Self::item);
    }
}

fn no_destructuring(span: Span) -> Diagnostic {
    absent(span, "destructuring")
        .help("bind the whole value to one name, and read its parts: `pair.0`, `point.x`")
}

pub fn no_exceptions(span: Span) -> Diagnostic {
    absent(span, "exceptions").help("return a `Result` or an optional, and `match` on it")
}
