//! A diagnostic as a JSON object. `docs/command-line.md` describes its fields.

use serde::Serialize;

use crate::diagnostics::{Diagnostic, Fix, Label};
use crate::source::{Sources, Span};

#[derive(Serialize)]
struct Message<'a> {
    severity: &'a str,
    code: &'a str,
    message: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    label: &'a str,
    spans: Vec<FurtherSpan<'a>>,
    notes: &'a [String],
    helps: &'a [String],
    fixes: Vec<Repair<'a>>,
}

/// All null for a diagnostic that has no place.
#[derive(Default, Serialize)]
struct Place<'a> {
    file: Option<&'a str>,
    line: Option<u32>,
    column: Option<u32>,
    end_line: Option<u32>,
    end_column: Option<u32>,
}

#[derive(Serialize)]
struct FurtherSpan<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    label: &'a str,
}

#[derive(Serialize)]
struct Repair<'a> {
    message: &'a str,
    edits: Vec<Replacement<'a>>,
}

#[derive(Serialize)]
struct Replacement<'a> {
    #[serde(flatten)]
    place: Place<'a>,
    replacement: &'a str,
}

pub fn render<'a>(diagnostic: &'a Diagnostic, sources: &'a Sources) -> String {
    let place = |span: Span| {
        let file = &sources[span.file];
        let (start, end) = (file.line_column(span.start), file.line_column(span.end));
        Place {
            file: Some(&file.location.display),
            line: Some(start.line),
            column: Some(start.column),
            end_line: Some(end.line),
            end_column: Some(end.column),
        }
    };
    let further =
        |label: &'a Label| FurtherSpan { place: place(label.span), label: &label.message };
    let repair = |Fix { message, edits }: &'a Fix| {
        let edits = edits.iter();
        let edits = edits
            .map(|edit| Replacement { place: place(edit.span), replacement: &edit.replacement });
        Repair { message, edits: edits.collect() }
    };
    let message = Message {
        severity: diagnostic.severity(),
        code: diagnostic.code.number(),
        message: &diagnostic.message,
        place: diagnostic.span().map(place).unwrap_or_default(),
        label: diagnostic.primary.as_ref().map_or("", |label| &label.message),
        spans: diagnostic.secondary.iter().map(further).collect(),
        notes: &diagnostic.notes,
        helps: &diagnostic.helps,
        fixes: diagnostic.fixes.iter().map(repair).collect(),
    };
    serde_json::to_string(&message).expect("strings and numbers always serialize") + "\n"
}
