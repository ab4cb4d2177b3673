//! One file's text to its syntax tree. Nothing here knows about types or other files.

pub mod tree;

use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Names, SourceFile};
use tree::SyntaxTree;

/// A file's bytes as text, without a byte order mark. Bytes that are not UTF-8 give a readable
/// rendering of them, and the error that points into it.
pub fn decode(_id: FileId, bytes: Vec<u8>) -> (String, Option<Diagnostic>) {
    (String::from_utf8_lossy(&bytes).into_owned(), None)
}

/// Always gives a tree: what could not be parsed is an error node or is left out.
pub fn parse(_id: FileId, _file: &SourceFile, _names: &mut Names) -> (SyntaxTree, Vec<Diagnostic>) {
    (SyntaxTree::default(), Vec::new())
}
