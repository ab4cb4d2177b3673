//! Habits from other languages. Each is known by its shape, never by reserving its word, gets a
//! help that shows the FLang way, and is read as what it means where that is plain.

mod expressions;
mod items;
mod spelling;
mod statements;
mod types;

pub(super) use items::advise_on_imports;
pub(super) use spelling::resembles;

use super::*;
use crate::diagnostics::{Code, Edit};

/// E1100: "FLang has no ...".
pub fn absent(span: Span, feature: &str) -> Diagnostic {
    Diagnostic::new(Code::AbsentFeature, span, format!("FLang has no {feature}"))
}

impl<'a> Parser<'a> {
    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Removes the current token and the blanks after it.
    pub fn removal(&self) -> [Edit; 1] {
        let rest = &self.text[self.token.end as usize..];
        let blanks = rest.len() - rest.trim_start_matches([' ', '\t']).len();
        [Edit::new(Span { end: self.token.end + blanks as u32, ..self.here() }, "")]
    }

    /// Whether the next token is on this line and is a `kind`.
    fn is_followed_by(&self, kind: TokenKind) -> bool {
        let next = self.ahead(1);
        next.kind == kind && !next.starts_line
    }

    /// Skips the `mut` of `let mut x`, `&mut x` and `&mut T`.
    pub fn skip_mut(&mut self) {
        if !self.at_word("mut") {
            return;
        }
        let is_modifier = self.is_followed_by(Name)
            || self.is_followed_by(OpenBracket) && self.ahead(1).start > self.token.end;
        if is_modifier {
            let advice = "remove `mut`: every variable and reference can be written to";
            self.report(absent(self.here(), "`mut`").fix(advice, self.removal()));
            self.bump();
        }
    }

    pub fn no_semicolons(&self) -> Diagnostic {
        Diagnostic::new(Code::UnexpectedToken, self.here(), "FLang has no semicolons")
    }

    /// Skips a `;` between statements, members or items.
    #[cold]
    pub fn semicolon(&mut self) {
        let next = self.ahead(1);
        if self.ahead(2).kind == CloseBracket && next.kind != OpenBracket {
            self.fail(self.no_semicolons().help("an array is `[T; N]`: this one lacks its `[`"));
            return self.skip_statement(self.position);
        }
        let error = if next.starts_line || matches!(next.kind, CloseBrace | Semicolon) {
            self.no_semicolons().fix("remove the `;`", [Edit::new(self.here(), "")])
        } else {
            let gap = Span { end: next.start, ..self.here() };
            let edit = Edit::new(gap, self.line_break_like(self.token.start));
            self.no_semicolons().fix("remove the `;`, and start a new line", [edit])
        };
        self.report(error);
        self.bump();
    }

    /// A line break, and the indentation of the line that holds `offset`.
    pub fn line_break_like(&self, offset: u32) -> std::string::String {
        format!("\n{}", crate::syntax::lexer::indentation(self.text, offset as usize))
    }
}
