//! Diagnostics as text: for people, for tools, and one line each.

mod excerpt;
mod human;
mod json;

use std::borrow::Cow;

use super::Diagnostic;
use crate::source::{LineColumn, Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
}

impl Style {
    /// `text` with an SGR code's look, such as `1;31` for bold red, if there is colour.
    pub fn paint(self, code: &str, text: &str) -> String {
        match self {
            Style::Plain => text.to_owned(),
            Style::Coloured => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

impl Diagnostic {
    /// The message, its source lines, notes and helps, and a blank line.
    pub fn to_human(&self, sources: &Sources, style: Style) -> String {
        human::render(self, sources, style)
    }

    /// `file:line:col: error[CODE]: message`, and a line end.
    pub fn to_short(&self, sources: &Sources) -> String {
        let place = self.span().map(|span| place(sources, span) + ": ").unwrap_or_default();
        let message = printable(&self.message).replace('\n', " ");
        format!("{place}{}: {message}\n", self.heading())
    }

    /// One JSON object, and a line end.
    pub fn to_json(&self, sources: &Sources) -> String {
        json::render(self, sources)
    }

    fn severity(&self) -> &'static str {
        if self.is_error() { "error" } else { "warning" }
    }

    fn heading(&self) -> String {
        format!("{}[{}]", self.severity(), self.code.number())
    }
}

/// `file:line:col`
fn place(sources: &Sources, span: Span) -> String {
    let file = &sources[span.file];
    let LineColumn { line, column } = file.line_column(span.start);
    format!("{}:{line}:{column}", printable(&file.location.display))
}

/// `text` with one visible character for each that would steer a terminal or break its line.
fn printable(text: &str) -> Cow<'_, str> {
    let steers = |character: char| match character {
        '\t' | '\n' => false,
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_control(),
    };
    if text.contains(steers) { text.replace(steers, "\u{FFFD}").into() } else { text.into() }
}
