//! What an editor draws over a file: a class for each token, and the types that are not written.

use super::navigation::declared_role;
use super::words::span_of;
use super::{Ide, Role};
use crate::sema::index::Index;
use crate::source::{FileId, Span};
use crate::syntax::Lexed;
use crate::syntax::token::TokenKind;
use crate::syntax::tree::ItemKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Name(Role),
    BuiltInType,
    Keyword,
    Comment,
    String,
    Number,
}

/// It lies within one line.
#[derive(Clone, Copy, Debug)]
pub struct Highlight {
    pub span: Span,
    pub class: Class,
    pub is_declaration: bool,
    pub in_library: bool,
}

impl Highlight {
    fn plain(span: Span, class: Class) -> Highlight {
        Highlight { span, class, is_declaration: false, in_library: false }
    }
}

impl Ide {
    /// In order. A name whose meaning is unknown has none.
    pub fn highlights(&mut self, file: FileId) -> Vec<Highlight> {
        let index = self.index(file);
        let Lexed { tokens, comments, .. } = self.tokens(file);
        let mut highlights: Vec<Highlight> =
            comments.into_iter().map(|span| Highlight::plain(span, Class::Comment)).collect();
        let mut previous = TokenKind::End;
        for token in tokens {
            use TokenKind::*;
            let span = span_of(file, token);
            let item = self.item_around(span).map(|item| (&item.kind, item.span.start));
            let class = match (token.kind, item) {
                (Import | Pub, _) if previous != Dot => Some(Class::Keyword),
                (kind, Some((ItemKind::Import(_), _))) if kind.is_word() => {
                    Some(Class::Name(Role::Module))
                }
                (Name, Some((ItemKind::Test(_), start))) if start == span.start => {
                    Some(Class::Keyword)
                }
                (Hash, _) => Some(Class::Keyword),
                (Name, _) if previous == Hash => Some(Class::Keyword),
                (String | Char | Byte | Unclosed, _) => Some(Class::String),
                (Integer | Float, _) => Some(Class::Number),
                (kind, _) => kind.is_keyword().then_some(Class::Keyword),
            };
            match class {
                Some(class) => highlights.push(Highlight::plain(span, class)),
                None if token.kind == Name => highlights.extend(self.highlight_name(&index, span)),
                None => {}
            }
            previous = token.kind;
        }
        highlights.sort_by_key(|it| it.span);
        highlights
    }

    fn highlight_name(&self, index: &Index, span: Span) -> Option<Highlight> {
        let meaning = index.at(span).first()?;
        let class = match declared_role(index, meaning) {
            Role::Struct if meaning.definition.is_none() => Class::BuiltInType,
            role => Class::Name(role),
        };
        let in_library = meaning.definition.is_none_or(|it| self.location(it.file).in_library);
        Some(Highlight { span, class, is_declaration: meaning.is_declaration(), in_library })
    }

    /// Each name in `span` that is declared with no type, and the type that it has.
    pub fn inferred_types(&mut self, span: Span) -> Vec<(Span, String)> {
        let index = self.index(span.file);
        let text = self.text(span.file);
        let bindings = index.within(span).iter().filter(|it| {
            it.is_declaration()
                && matches!(it.role, Role::Variable | Role::Constant)
                && !text[it.span.end as usize..].trim_start().starts_with(':')
        });
        bindings.filter_map(|it| Some((it.span, index.type_of(it)?.to_owned()))).collect()
    }
}
