//! Blocks, statements and control flow.

use super::*;
use crate::diagnostics::{Code, Edit};
use crate::source::List;

impl Parser<'_> {
    /// The block at the cursor.
    pub fn block(&mut self) -> ExprId {
        let start = self.token.start;
        let statements = self.braced(|this| {
            let start = this.position;
            let statement = this.statement();
            if this.is_recovering {
                this.skip_statement(start);
            }
            Some(statement)
        });
        let statements = self.tree.expr_lists.add(statements);
        self.add_expr(ExprKind::Block(statements), start)
    }

    pub fn block_of(&mut self, statement: ExprId) -> ExprId {
        let statements = self.tree.expr_lists.add([statement]);
        self.add_expr_at(ExprKind::Block(statements), self.tree[statement].span)
    }

    /// Requires the `{` of a body, and tells whether the cursor could be brought to one.
    pub fn find_body(&mut self) -> bool {
        if self.at(OpenBrace) {
            return true;
        }
        self.fail(self.missing_with("`{`", |error| match self.token.kind {
            Equal | FatArrow | Colon => error.help("a body goes in braces"),
            _ => error,
        }));
        let brace = self.find_on_line(OpenBrace).filter(|_| !self.token.starts_line);
        brace.inspect(|&brace| self.jump_to(brace)).is_some()
    }

    /// The body of a function or test.
    pub fn declared_body(&mut self) -> ExprId {
        if self.find_body() {
            return self.block();
        }
        self.add_expr(ExprKind::Block(List::EMPTY), self.previous_end)
    }

    /// The body of an `if`, `else`, `for` or `loop`.
    pub fn body(&mut self) -> ExprId {
        if self.at(OpenBrace) {
            return self.block();
        }
        self.advise_on_header();
        let starts_statement = self.at(Name) || self.at_jump() || self.at(Let) || self.at(Defer);
        let is_whole_line = self.token.starts_line || self.find_on_line(OpenBrace).is_none();
        if self.is_recovering || !starts_statement || !is_whole_line {
            return self.declared_body();
        }
        let (error, header_end) = (self.missing("`{`"), self.after_previous());
        let statement = self.nested(Self::statement);
        self.report_loss(self.with_braces(error, header_end));
        self.block_of(statement)
    }

    /// Offers to put braces around everything that was read since `header_end`.
    fn with_braces(&self, error: Diagnostic, header_end: Span) -> Diagnostic {
        let body = &self.text[header_end.end as usize..self.previous_end as usize];
        let has_own_line = body.trim_start_matches([' ', '\t', '\r']).starts_with('\n');
        let gap = if has_own_line { self.line_break_like(header_end.end) } else { " ".into() };
        let edits = [Edit::new(header_end, " {"), Edit::new(self.after_previous(), gap + "}")];
        error.fix("put the body in braces", edits)
    }

    fn at_jump(&self) -> bool {
        matches!(self.token.kind, Return | Break | Continue)
    }

    fn statement(&mut self) -> ExprId {
        match self.token.kind {
            Let | Const => self.local(),
            Defer => {
                let start = self.bump().start;
                let action = if self.at(OpenBrace) { self.block() } else { self.action() };
                self.add_expr(ExprKind::Defer(action), start)
            }
            If | For | Loop | OpenBrace => {
                let statement = self.primary();
                self.refuse_continuation(statement);
                statement
            }
            Name => match self.foreign_statement() {
                Some(statement) => statement,
                None if self.mend_statement_keyword() => self.statement(),
                None => self.action(),
            },
            kind if kind.starts_expression() || self.at_jump() => self.action(),
            _ => self.not_a_statement(),
        }
    }

    /// An expression, an assignment or a jump: what an arm or a `defer` may hold.
    pub fn action(&mut self) -> ExprId {
        if self.at_jump() {
            return self.jump();
        }
        let start = self.token.start;
        let target = self.expression();
        let operator = self.token.kind.compound_operator();
        if operator.is_none() && !self.at(Equal) {
            return self.foreign_assignment(target).unwrap_or(target);
        }
        self.refuse_destructuring(target);
        self.bump();
        let value = self.expression();
        self.add_expr(ExprKind::Assign { target, operator, value }, start)
    }

    fn jump(&mut self) -> ExprId {
        let keyword = self.token.kind;
        let start = self.bump().start;
        let ends_here = self.breaks_line(self.token)
            || matches!(self.token.kind, CloseBrace | CloseParen | Comma | Semicolon | Else | End);
        let kind = match keyword {
            Break => ExprKind::Break,
            Continue => ExprKind::Continue,
            _ => ExprKind::Return((!ends_here).then(|| self.expression())),
        };
        self.add_expr(kind, start)
    }

    pub fn local(&mut self) -> ExprId {
        let is_const = self.at(Const);
        let start = self.bump().start;
        let Binding { name, ty, value } = self.binding();
        let name = self.add_expr_at(ExprKind::Name(name.name), name.span);
        self.add_expr(ExprKind::Let { is_const, name, ty, value }, start)
    }

    /// What follows `let` or `const`.
    pub fn binding(&mut self) -> Binding {
        self.skip_mut();
        let name = self.bound_name(Equal);
        let lacks_colon = self.binding_mistake();
        let ty = (lacks_colon || self.eat(Colon)).then(|| self.ty());
        let value = self.eat(Equal).then(|| self.expression());
        Binding { name, ty, value }
    }

    /// An expression that a body follows.
    pub fn header(&mut self) -> ExprId {
        let context = Context { in_header: true, ..self.context };
        if self.context.in_header {
            return self.nested(Self::expression);
        }
        self.within(context, Self::expression)
    }

    pub fn if_chain(&mut self) -> ExprId {
        let start = self.bump().start;
        let mut branches = Elements::new();
        let otherwise = loop {
            branches.push(self.branch());
            self.mend_else();
            if self.at_else() {
                self.bump();
                if !self.eat(If) {
                    break Some(self.body());
                }
            } else if !self.eat_elif() {
                break None;
            }
        };
        let branches = self.tree.branches.add(branches);
        self.add_expr(ExprKind::If { branches, otherwise }, start)
    }

    fn at_else(&self) -> bool {
        self.at(Else) && self.ahead(1).kind != FatArrow
    }

    fn branch(&mut self) -> Branch {
        let condition = self.header();
        if !self.at_jump() || !matches!(self.tree[condition].kind, ExprKind::Parenthesized(_)) {
            return Branch { condition, body: self.body() };
        }
        let (header_end, keyword) = (self.after_previous(), self.here());
        let body = self.nested(Self::jump);
        if self.at_else() {
            let message = "expected `{`: an `if` with an `else` needs braces";
            let error = Diagnostic::new(Code::MissingToken, keyword, message);
            self.report(self.with_braces(error, header_end));
        }
        Branch { condition, body }
    }

    pub fn for_loop(&mut self) -> ExprId {
        let start = self.bump().start;
        if self.c_style_for(start) {
            self.body();
            return self.add_expr(ExprKind::Error, start);
        }
        let is_enclosed = self.at(OpenParen) && self.kind_at(self.after_group(self.position)) != In;
        let (binding, subject) = if is_enclosed {
            self.bracketed(|this, opener| match opener.closer() {
                Some(_) => (this.loop_variable(), this.expression()),
                None => (this.loop_variable(), this.header()),
            })
        } else {
            (self.loop_variable(), self.header())
        };
        let body = self.body();
        self.add_expr(ExprKind::For { binding, subject, body }, start)
    }

    /// The `x in` of a `for`.
    fn loop_variable(&mut self) -> ExprId {
        self.skip_loop_variable_keyword();
        let name = self.bound_name(In);
        if self.at(Colon) || self.at_word("of") {
            let edit = Edit::new(self.after_previous().to(self.here()), " in");
            self.report(self.missing("`in`").fix("write `in`", [edit]));
            self.bump();
        } else {
            self.expect(In);
        }
        self.add_expr_at(ExprKind::Name(name.name), name.span)
    }

    pub fn endless_loop(&mut self) -> ExprId {
        let start = self.bump().start;
        let body = self.body();
        self.add_expr(ExprKind::Loop(body), start)
    }

    /// No operator goes on with a statement that starts with `if`, `for`, `loop` or `{`.
    fn refuse_continuation(&mut self, statement: ExprId) {
        let goes_on = match self.token.kind {
            Dot => self.ahead(1).kind != OpenBrace,
            Match => self.ahead(1).kind == OpenBrace,
            Star | AmpAmp => !self.token.starts_line,
            kind => kind.continues_line(),
        };
        if goes_on {
            let span = self.tree[statement].span;
            let edits = [Edit::new(span.before(), "("), Edit::new(span.after(), ")")];
            let error = self
                .unexpected("a statement")
                .note(
                    "a statement that starts with `if`, `for`, `loop` or `{` ends at its last `}`",
                )
                .fix("to use its value, put it in parentheses", edits);
            self.fail(error);
        }
    }
}
