//! The tokens around a cursor, for the questions that come before the code parses.

use super::{Cursor, Ide};
use crate::source::{FileId, Span};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Lexed, tokenize};

impl Ide {
    pub(super) fn tokens(&self, file: FileId) -> Lexed {
        tokenize(file, self.text(file))
    }

    /// The tokens that start before the cursor, or none if it is inside a comment.
    pub(super) fn tokens_before(&self, Cursor { file, offset }: Cursor) -> Option<Vec<Token>> {
        let Lexed { mut tokens, comments, .. } = self.tokens(file);
        tokens.truncate(tokens.partition_point(|token| token.start < offset));
        let is_in_comment = comments.iter().any(|it| it.start < offset && offset <= it.end);
        (!is_in_comment).then_some(tokens)
    }
}

pub(super) fn span_of(file: FileId, token: Token) -> Span {
    Span::new(file, token.start, token.end)
}

/// The kind of the one token that `text` is, if it is one.
fn sole_token(text: &str) -> Option<TokenKind> {
    let Lexed { tokens, diagnostics, .. } = tokenize(FileId::new(0), text);
    let first = tokens.first().filter(|first| first.text(text) == text && diagnostics.is_empty());
    first.map(|token| token.kind)
}

/// Whether `text` is a name or a keyword.
pub(super) fn is_word(text: &str) -> bool {
    sole_token(text).is_some_and(TokenKind::is_word)
}

pub(super) fn is_name(text: &str) -> bool {
    sole_token(text) == Some(TokenKind::Name)
}
