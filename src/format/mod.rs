//! The formatter: a syntax tree and its comments to text, in the one style.

mod control;
mod expressions;
mod items;
mod printer;
#[cfg(test)]
mod tests;
mod types;

use crate::diagnostics::{Code, Diagnostic};
use crate::source::{FileId, Names, SourceFile};
use crate::syntax::{self, Author, tree::SyntaxTree};

const WIDTH: usize = 100;

/// The file's text in the one style. A file with syntax errors gives those instead. Like parsing,
/// this recurses as deep as the source nests.
pub fn format(id: FileId, file: &SourceFile) -> Result<String, Vec<Diagnostic>> {
    let names = Names::default();
    let (tree, errors) = parse(id, file, &names);
    if !errors.is_empty() {
        return Err(errors);
    }
    let formatted = SourceFile::new(file.location.clone(), lay_out(&file.text, &tree));
    if formatted.text != file.text && !is_faithful(&tree, &file.text, &formatted, &names) {
        let message = format!("formatting {} would change its meaning", file.location.display);
        let note = "this is a fault in the formatter; the file is left as it is";
        return Err(vec![Diagnostic::placeless(Code::Internal, message).note(note)]);
    }
    Ok(formatted.text)
}

/// The library's own sources are formatted as files on disk, so every directive is allowed.
fn parse(id: FileId, file: &SourceFile, names: &Names) -> (SyntaxTree, Vec<Diagnostic>) {
    syntax::parse_as(Author::Library, id, file, names)
}

fn lay_out(source: &str, tree: &SyntaxTree) -> String {
    let arena = pretty::Arena::new();
    let document = printer::Printer::new(&arena, source, tree).file();
    let padded = document.pretty(WIDTH).to_string();
    let mut text = String::with_capacity(padded.len());
    for line in padded.trim_start().lines() {
        text.push_str(line.trim_end());
        text.push('\n');
    }
    text
}

/// Whether `formatted` parses to the same tree and comments as `source` did.
fn is_faithful(tree: &SyntaxTree, source: &str, formatted: &SourceFile, names: &Names) -> bool {
    let (new_tree, errors) = parse(FileId::new(0), formatted, names);
    errors.is_empty()
        && syntax::outline(tree, names) == syntax::outline(&new_tree, names)
        && comments(tree, source).eq(comments(&new_tree, &formatted.text))
}

fn comments<'a>(tree: &'a SyntaxTree, text: &'a str) -> impl Iterator<Item = &'a str> {
    tree.comments.iter().map(|span| text[span.range()].trim_end())
}
