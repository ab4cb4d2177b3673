//! Misspelled keywords and operators inside a function.
//!
//! `retrun x` parses as two statements, of which the first names nothing. It is read as `return x`
//! only if the file has that word nowhere but in such places, so that nothing here declares it.

use rustc_hash::FxHashSet;

use super::*;

/// Whether one slip of the keys makes `word` of `keyword`.
pub fn resembles(word: &str, keyword: &str) -> bool {
    word.len().abs_diff(keyword.len()) <= 1 && strsim::osa_distance(word, keyword) <= 1
}

fn text_of(keyword: TokenKind) -> &'static str {
    keyword.description().trim_matches('`')
}

impl<'a> Parser<'a> {
    /// Turns the name that starts a statement into the keyword that was meant, if one was.
    pub fn mend_statement_keyword(&mut self) -> bool {
        let next = self.ahead(1);
        let is_juxtaposed = matches!(next.kind, Name | OpenBrace) || next.kind.is_literal();
        if !is_juxtaposed || next.starts_line || !self.token.starts_line {
            return false;
        }
        let has_shape = |keyword: &TokenKind| match keyword {
            Let | Const => self.declares_name(),
            For => self.ahead(2).kind == In,
            If => next.kind != OpenBrace && self.find_on_line(OpenBrace).is_some(),
            Loop => next.kind == OpenBrace,
            _ => next.kind != OpenBrace,
        };
        let word = if self.at_word("foreach") { "for" } else { self.spelling() };
        let keywords = [Let, Const, For, If, Loop, Return, Defer].into_iter();
        let meant = keywords.filter(|&it| resembles(word, text_of(it))).find(has_shape);
        meant.is_some_and(|keyword| self.mend_keyword(keyword))
    }

    /// Turns a name after the `}` of a branch into `else`, if that was meant.
    pub fn mend_else(&mut self) {
        let has_shape = self.is_followed_by(OpenBrace) || self.is_followed_by(If);
        if self.at(Name) && has_shape && resembles(self.spelling(), "else") {
            self.mend_keyword(Else);
        }
    }

    #[cold]
    fn mend_keyword(&mut self, keyword: TokenKind) -> bool {
        if self.may_be_declared() {
            return false;
        }
        let (span, message) =
            (self.here(), format!("there is nothing named `{}`", self.spelling()));
        let error = Diagnostic::new(Code::UndefinedName, span, message);
        self.report(self.suggest(error, keyword));
        self.token.kind = keyword;
        true
    }

    /// Whether the name at the cursor also stands where a declaration of it could.
    pub fn may_be_declared(&self) -> bool {
        let names = self.inner_names.get_or_init(|| {
            let is_inner = |pair: &&[Token]| {
                let starts_statement = pair[1].starts_line || pair[0].kind == CloseBrace;
                pair[1].kind == Name && !starts_statement
            };
            let typed = self.tokens.windows(2).filter(|pair| pair[1].kind == Colon);
            let inner = self.tokens.windows(2).filter(is_inner).map(|pair| pair[1]);
            let names = inner.chain(typed.map(|pair| pair[0]));
            names.map(|name| name.text(self.text)).collect::<FxHashSet<&'a str>>()
        });
        names.contains(self.spelling())
    }

    /// Offers `keyword` in place of the current token.
    pub fn suggest(&self, error: Diagnostic, keyword: TokenKind) -> Diagnostic {
        let message = format!("did you mean {}?", keyword.description());
        error.fix(message, [Edit::new(self.here(), text_of(keyword))])
    }

    /// The operator that is a word, of which the name after an operand is a misspelling.
    pub fn misspelled_infix(&self) -> Option<TokenKind> {
        let is_between = self.at_on_line(Name) && self.ahead(1).kind.starts_expression();
        let is_meant = |&it: &TokenKind| is_between && resembles(self.spelling(), text_of(it));
        [And, Or, As].into_iter().find(is_meant).filter(|_| self.spelling() != "is")
    }

    /// The error for a comparison in another spelling, of which the current token is a part.
    pub fn misspelled_comparison(&self) -> Option<Diagnostic> {
        let is_mark = |byte: &u8| b"=<>!".contains(byte);
        let (before, after) = self.text.as_bytes().split_at(self.token.start as usize);
        let left = before.iter().rev().take(4).take_while(|byte| is_mark(byte)).count() as u32;
        let right = after.iter().take(4).take_while(|byte| is_mark(byte)).count() as u32;
        let span = Span::new(self.file, self.token.start - left, self.token.start + right);
        let meant = match self.source(span) {
            _ if right == 0 => return None,
            "===" => "==",
            "!==" | "<>" => "!=",
            "=<" => "<=",
            "=>" if self.previous().kind != Else => ">=",
            _ => return None,
        };
        let message = format!("FLang has no comparison `{}`", self.source(span));
        let error = Diagnostic::new(Code::UnexpectedToken, span, message);
        Some(error.fix(format!("write `{meant}`"), [Edit::new(span, meant)]))
    }
}
