//! The general syntax errors, and the way back to a place where parsing can go on.

use super::*;
use crate::diagnostics::{Code, Edit};
use crate::syntax::lexer::{LINE_ENDS, LONGEST_LINE, indentation};

impl Parser<'_> {
    /// Reports a fault whose meaning is plain, so that the tree stays whole.
    #[cold]
    pub fn report(&mut self, error: Diagnostic) {
        if !self.is_recovering && self.abandoned_at.is_none() {
            self.diagnostics.push(error);
        }
    }

    /// Reports a fault that costs the tree something, though the parser keeps its place.
    #[cold]
    pub fn report_loss(&mut self, error: Diagnostic) {
        self.report(error);
        self.losses += 1;
    }

    /// Reports a fault after which the rest of the line makes no sense.
    #[cold]
    pub fn fail(&mut self, error: Diagnostic) {
        self.is_recovering |= self.token.is_supplied();
        self.report_loss(error);
        self.is_recovering = true;
    }

    /// E1002: one particular token is required here.
    #[cold]
    pub fn missing(&self, wanted: &str) -> Diagnostic {
        self.missing_with(wanted, |error| error)
    }

    /// Like `missing`. `advise` is left out if the current token is a fault of its own.
    #[cold]
    pub fn missing_with(
        &self,
        wanted: &str,
        advise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) -> Diagnostic {
        self.stray_token().unwrap_or_else(|| {
            let place = if self.token.starts_line { self.after_previous() } else { self.here() };
            advise(Diagnostic::new(Code::MissingToken, place, self.expected(wanted)))
        })
    }

    /// E1001: the current token cannot start what must come here.
    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let place = if self.at(End) { self.after_previous() } else { self.here() };
        self.stray_token()
            .unwrap_or_else(|| Diagnostic::new(Code::UnexpectedToken, place, self.expected(wanted)))
    }

    fn expected(&self, wanted: &str) -> std::string::String {
        match self.token.kind {
            Name | Integer => format!("expected {wanted}, found `{}`", self.spelling()),
            kind => format!("expected {wanted}, found {}", kind.description()),
        }
    }

    /// The error for a token that is wrong wherever the grammar does not ask for it.
    fn stray_token(&self) -> Option<Diagnostic> {
        match self.token.kind {
            Semicolon => Some(self.no_semicolons().help("remove the `;`")),
            PlusPlus => Some(self.no_increments()),
            Unknown => Some(self.unknown_character()),
            Unclosed => Some(self.unclosed_literal()),
            _ => None,
        }
    }

    fn unknown_character(&self) -> Diagnostic {
        let character = self.spelling().chars().next().unwrap_or_default();
        let message = if character.is_ascii_graphic() || character.escape_debug().len() == 1 {
            format!("`{character}` is not part of FLang")
        } else {
            format!("the character U+{:04X} is not part of FLang", u32::from(character))
        };
        let error = Diagnostic::new(Code::UnexpectedToken, self.here(), message);
        match character {
            '“' | '”' | '„' | '`' => {
                error.help("a string goes in plain double quotes: `\"text\"`")
            }
            '‘' | '’' => error.help("a character goes in plain single quotes: `'x'`"),
            '−' | '–' | '—' => {
                error.fix("write a plain minus sign", [Edit::new(self.here(), "-")])
            }
            '~' => error.help("to flip every bit, use `^` with all ones: `x ^ 0xFF` for a `u8`"),
            '\\' => error.help("to go on in the next line, end this one with an operator"),
            '\x1b' => {
                error.note("it starts a terminal's colour code, which was copied with the text")
            }
            '\r' => error.help(LINE_ENDS),
            _ => error,
        }
    }

    fn unclosed_literal(&self) -> Diagnostic {
        let (what, help) = match self.spelling().as_bytes()[0] {
            b'"' => ("string", "end it with `\"`; for a line break inside it, write `\\n`"),
            _ if matches!(self.previous().kind, Break | Continue) => {
                ("character literal", "FLang has no labels: a jump acts on the innermost loop")
            }
            _ if matches!(self.previous().kind, Amp | Less) && self.touches_previous() => {
                ("character literal", "FLang has no lifetimes: a reference is `&T`")
            }
            b'b' => ("byte literal", "end it with `'`; a backslash is `b'\\\\'`"),
            _ => ("character literal", "end it with `'`; a backslash is `'\\\\'`"),
        };
        let message = format!("this {what} is not closed on its line");
        Diagnostic::new(Code::UnclosedLiteral, self.here(), message).help(help)
    }

    #[cold]
    pub fn missing_name(&mut self) -> Ident {
        let is_used_as_name = self.token.kind.is_keyword() && !self.token.starts_line;
        if !is_used_as_name {
            self.fail(self.missing("a name"));
            return self.no_name();
        }
        let help = format!("`{}` is a keyword: choose another name", self.spelling());
        self.fail(self.missing("a name").help(help));
        Ident { name: Symbol::MISSING, span: self.bump() }
    }

    /// Moves on to the next comma of a list, or tells that the next element seems to start here.
    /// If the list is never closed, that is the fault.
    #[cold]
    pub fn missing_comma(&mut self, opener: Token) -> bool {
        let Some(closer) = opener.closer() else { return false };
        let is_at_element = self.at(Name) && !self.is_recovering;
        let wanted = format!("`,` or {}", closer_of(opener).description());
        self.fail(self.missing_with(&wanted, |error| match self.token.kind {
            FatArrow => self.no_lambdas(self.here()),
            Equal | Colon if opener.kind == OpenParen => {
                error.help("arguments go by position, with no names, and `==` compares")
            }
            Bang => error.help("to take the value out of an optional, write `.value`"),
            _ if let Some(keyword) = self.misspelled_infix() => self.suggest(error, keyword),
            kind if kind.starts_expression() && !matches!(kind, OpenBrace | OpenBracket) => {
                error.fix("add a comma", [Edit::new(self.after_previous(), ",")])
            }
            _ => error,
        }));
        while !is_at_element && self.position < closer && !self.at(Comma) {
            self.skip_group();
        }
        is_at_element
    }

    /// Reports that the closer of `opener` is not at the cursor, and moves past it if it exists.
    #[cold]
    pub fn unclosed(&mut self, opener: Token) {
        let wanted = closer_of(opener).description();
        self.fail(self.missing_with(wanted, |error| {
            let opened = format!("to close this {}", opener.kind.description());
            let error = error.also(self.span_of(opener), opened);
            let place = match self.token.kind {
                _ if opener.closer().is_some() => return error,
                CloseParen | CloseBracket if self.at_paired_closer() => self.after_previous(),
                CloseParen | CloseBracket => self.here(),
                OpenBrace | CloseBrace => self.after_previous(),
                _ if self.token.starts_line => self.after_previous(),
                _ => return error,
            };
            error.fix(format!("write {wanted} here"), [Edit::new(place, wanted.trim_matches('`'))])
        }));
        if let Some(closer) = opener.closer().filter(|&closer| closer >= self.position) {
            self.jump_to(closer + 1);
        }
    }

    /// Whether the bracket at the cursor closes one that is not far before it.
    fn at_paired_closer(&self) -> bool {
        let mut before = self.tokens[..self.position].iter().rev().take(LONGEST_LINE);
        before.any(|token| token.closer() == Some(self.position))
    }

    /// Whether the cursor starts a line that is indented no deeper than that of `opener`.
    pub fn is_outside_of(&self, opener: Token) -> bool {
        let indent = |token: Token| indentation(self.text, token.start as usize).len();
        self.token.starts_line && indent(self.token) <= indent(opener)
    }

    /// Reports nesting past the limit, and unwinds by showing every caller the end of the file.
    #[cold]
    pub fn abandon_item(&mut self) {
        if self.abandoned_at.is_none() {
            let message = format!("this nests more than {MAX_DEPTH} levels deep");
            let error = Diagnostic::new(Code::TooDeep, self.here(), message)
                .help("move the inner part into a variable, a function or a struct of its own");
            self.diagnostics.push(error);
            self.abandoned_at = Some(self.position);
            self.losses += 1;
            self.jump_to(self.tokens.len());
        }
    }

    /// Moves past the current token or, if it opens a group, past the group.
    pub fn skip_group(&mut self) {
        self.jump_to(self.after_group(self.position));
    }

    /// The position of the first `kind` in the rest of this line, outside any group.
    pub fn find_on_line(&self, kind: TokenKind) -> Option<usize> {
        self.rest_of_line(self.position).find(|&position| self.kind_at(position) == kind)
    }

    /// The positions from `start` to the end of its line or group, skipping what groups hold.
    pub fn rest_of_line(&self, start: usize) -> impl Iterator<Item = usize> {
        let goes_on = move |&position: &usize| match self.token_at(position) {
            Token { kind: End | CloseParen | CloseBracket | CloseBrace, .. } => false,
            token => position == start || !token.starts_line,
        };
        std::iter::successors(Some(start), |&position| Some(self.after_group(position)))
            .take_while(goes_on)
            .take(LONGEST_LINE)
    }

    /// Skips what is left of the broken statement that began at `start`.
    pub fn skip_statement(&mut self, start: usize) {
        self.skip_until(start, |_| false);
    }

    /// Skips what is left of the broken field, variant or arm that began at `start`.
    pub fn skip_member(&mut self, start: usize) {
        self.skip_until(start, |this| this.at(Comma));
    }

    fn skip_until(&mut self, start: usize, is_separator: fn(&Self) -> bool) {
        if self.position == start && !self.at(CloseBrace) {
            self.skip_group();
        }
        while !matches!(self.token.kind, CloseBrace | End) && !is_separator(self) {
            let goes_on = match self.token.kind {
                CloseParen | CloseBracket | Comma | OpenBrace => true,
                Else => self.ahead(1).kind != FatArrow,
                kind => kind.continues_line() || self.previous().kind.binary_operator().is_some(),
            };
            if self.token.starts_line && (!goes_on || self.at(Let)) {
                break;
            }
            self.skip_group();
        }
        self.is_recovering = false;
    }

    /// Skips what is left of the broken item that began at `start`.
    pub fn skip_item(&mut self, start: usize) {
        if let Some(position) = self.abandoned_at.take() {
            self.jump_to(start);
            while self.position < position {
                self.skip_group();
            }
        }
        if self.position == start {
            self.skip_group();
        }
        while !matches!(self.token.kind, End | CloseBrace) {
            if self.token.starts_line && (self.at_item() || self.at_foreign_item()) {
                break;
            }
            self.skip_group();
        }
        self.is_recovering = false;
    }
}
