//! What a reader is shown of a declaration: its heading, and the `///` comments above it.

use super::tree::{Item, ItemKind, SyntaxTree};
use crate::source::Span;

/// An item without its body, its members or a value that takes several lines.
pub fn heading(text: &str, tree: &SyntaxTree, item: &Item) -> Span {
    let whole = &text[item.span.range()];
    let length_before = |part: Span| part.start.saturating_sub(item.span.start) as usize;
    let length = match &item.kind {
        ItemKind::Function(function) => function.body.map(|body| length_before(tree[body].span)),
        ItemKind::Test(test) => Some(length_before(tree[test.body].span)),
        ItemKind::Struct(_) | ItemKind::Enum(_) => whole.find('{'),
        ItemKind::Constant(_) if whole.contains('\n') => whole.find('='),
        ItemKind::Constant(_) | ItemKind::Import(_) | ItemKind::Link(_) => None,
    };
    let shown = length.and_then(|length| whole.get(..length)).unwrap_or(whole).trim_end();
    Span { end: item.span.start + shown.len() as u32, ..item.span }
}

/// A declaration that was wrapped, as it would stand on one line.
pub fn one_line(code: &str) -> String {
    let lines = code.lines().map(|line| line.split("//").next().unwrap_or_default().trim());
    match code.contains('\n') {
        true => lines.collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")"),
        false => code.to_owned(),
    }
}

/// The text of each field or variant, with the span of its name.
pub fn members(tree: &SyntaxTree, item: &Item) -> Vec<(Span, Span)> {
    match &item.kind {
        ItemKind::Struct(it) => {
            it.fields.iter().map(|it| (it.name.span.to(tree[it.ty].span), it.name.span)).collect()
        }
        ItemKind::Enum(it) => it.variants.iter().map(|it| (it.span, it.name.span)).collect(),
        _ => Vec::new(),
    }
}

/// The `///` lines directly above a declaration that starts its line, without their marks. No
/// literal spans lines, so a line that looks like a comment is one.
pub fn comment_above(text: &str, declaration: Span) -> String {
    let before = text[..declaration.start as usize].trim_end_matches([' ', '\t']);
    if !before.ends_with('\n') {
        return String::new();
    }
    let mut lines: Vec<&str> = before.lines().rev().map_while(documentation_line).collect();
    lines.reverse();
    lines.join("\n")
}

/// The comment that opens a file, of either kind, if a blank line or an import follows it.
pub fn opening_comment(text: &str) -> String {
    let comment = |line| documentation_line(line).or_else(|| without_mark(line, "//"));
    let lines: Vec<&str> = text.lines().map_while(comment).collect();
    let next = text.lines().nth(lines.len()).unwrap_or_default().trim();
    let is_free = next.is_empty() || next.trim_start_matches("pub ").starts_with("import ");
    if is_free { lines.join("\n") } else { String::new() }
}

fn documentation_line(line: &str) -> Option<&str> {
    without_mark(line, "///").filter(|_| !line.trim_start().starts_with("////"))
}

fn without_mark<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    let rest = line.trim().strip_prefix(mark)?;
    Some(rest.strip_prefix(' ').unwrap_or(rest))
}
