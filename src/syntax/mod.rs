//! One file's text to its syntax tree. Nothing here knows about types or other files.

mod brackets;
pub mod documentation;
mod encoding;
mod lexer;
mod literal;
mod outline;
mod parser;
pub mod token;
pub mod tree;

use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Names, SourceFile};
pub use encoding::decode;
pub use lexer::{Lexed, tokenize};
pub use outline::outline;
use tree::SyntaxTree;

/// Always gives a tree: what could not be parsed is an error node or is left out.
pub fn parse(id: FileId, file: &SourceFile, names: &Names) -> (SyntaxTree, Vec<Diagnostic>) {
    parse_as(Author::of(file), id, file, names)
}

/// Who wrote a file, which decides the directives that it may use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    User,
    Library,
}

impl Author {
    fn of(file: &SourceFile) -> Author {
        if file.location.in_library { Author::Library } else { Author::User }
    }
}

/// Like `parse`, wherever the file was found.
pub fn parse_as(
    author: Author,
    id: FileId,
    file: &SourceFile,
    names: &Names,
) -> (SyntaxTree, Vec<Diagnostic>) {
    let Lexed { mut tokens, comments, mut diagnostics } = tokenize(id, &file.text);
    let brace_errors = brackets::pair(id, &file.text, &mut tokens);
    let tree = parser::parse_file(author, id, file, &tokens, names, &mut diagnostics);
    brackets::add_unexplained(brace_errors, file, &mut diagnostics);
    diagnostics.sort_by_key(Diagnostic::span);
    (SyntaxTree { comments, ..tree }, diagnostics)
}

#[cfg(test)]
pub mod tests;
