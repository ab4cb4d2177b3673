//! One source line with its labels, drawn by ariadne.
//!
//! ariadne is given only that line, cut to a window if it is long. So a diagnostic costs the
//! same whatever the size of its file or line, and lines are counted in one place, `SourceFile`.

use std::ops::Range;

use ariadne::{Color, Config, IndexType, Report, ReportKind, Source};

use super::printable;
use crate::diagnostics::Label;
use crate::source::{FileId, SourceFile, Span};

/// A line of more bytes than this is cut.
const WINDOW: usize = 160;
/// How much of a cut line is kept before its first label.
const LEAD: usize = 50;

/// The rows of ariadne's output before the source line: heading, place and a blank margin.
const ROWS_BEFORE_LINE: usize = 3;
/// The width of ariadne's margin, ` 1 │ `, in characters.
const MARGIN: usize = 5;

pub struct Excerpt<'a> {
    pub file: FileId,
    pub line: u32,
    pub window: Range<usize>,
    source: &'a SourceFile,
    labels: Vec<(&'a Label, Option<Color>)>,
}

/// The bytes of a line, which counts from 1, without its end.
pub fn line_range(source: &SourceFile, line: u32) -> Range<usize> {
    let starts = source.line_starts();
    let start = starts[line as usize - 1] as usize;
    let end = starts.get(line as usize).map_or(source.text.len(), |&next| next as usize - 1);
    start..end - usize::from(source.text[start..end].ends_with('\r'))
}

impl<'a> Excerpt<'a> {
    /// An excerpt, with no label yet, that shows the start of `span`.
    pub fn around(source: &'a SourceFile, span: Span) -> Excerpt<'a> {
        let line = source.line_column(span.start).line;
        let mut window = line_range(source, line);
        if window.len() > WINDOW {
            let start = (span.start as usize).saturating_sub(LEAD).max(window.start);
            let end = window.end.min(start + WINDOW);
            window = source.text.floor_char_boundary(start)..source.text.ceil_char_boundary(end);
        }
        Excerpt { file: span.file, line, window, source, labels: Vec::new() }
    }

    pub fn shows(&self, span: Span) -> bool {
        let Range { start, end } = self.window;
        span.file == self.file && (start..=end).contains(&(span.start as usize))
    }

    pub fn add(&mut self, label: &'a Label, colour: Option<Color>) {
        self.labels.push((label, colour));
    }

    pub fn first_span(&self) -> Span {
        self.labels[0].0.span
    }

    /// The line, then the rows that point into it.
    pub fn draw(&self) -> Vec<String> {
        let whole = line_range(self.source, self.line);
        let before = if self.window.start > whole.start { "…" } else { "" };
        let after = if self.window.end < whole.end { "…" } else { "" };
        let shown = |end: usize| printable(&self.source.text[self.window.start..end]);
        // The last space is what a label at the end of the line points to.
        let text = format!("{before}{}{after} ", shown(self.window.end));
        let offset = |at: u32| {
            let at = self.source.text.floor_char_boundary(self.window.end.min(at as usize));
            before.len() + shown(at).len()
        };

        let mut report = Report::build(ReportKind::Error, 0..0);
        for &(label, colour) in &self.labels {
            let start = offset(label.span.start);
            let end = offset(label.span.end).max(text.ceil_char_boundary(start + 1));
            let message = if label.message.is_empty() { "here" } else { &label.message };
            // The rightmost label comes first, so that no arrow crosses another.
            let order = -((start + end) as i32);
            let drawn = ariadne::Label::new(start..end).with_order(order);
            let drawn = drawn.with_message(printable(message).replace('\n', " "));
            report.add_label(colour.into_iter().fold(drawn, ariadne::Label::with_color));
        }
        // Set after the labels, this leaves them their colours and the rest of the line plain.
        let config = Config::new().with_index_type(IndexType::Byte).with_color(false);
        let mut drawing = Vec::new();
        let written = report.with_config(config).finish().write(Source::from(text), &mut drawing);
        written.expect("a vector takes every write");

        let drawing = String::from_utf8_lossy(&drawing);
        let rows = drawing.lines().skip(ROWS_BEFORE_LINE);
        let mut rows: Vec<String> = rows.map(|row| row.chars().skip(MARGIN).collect()).collect();
        rows.pop();
        // An arrow with nothing to say is left out.
        if self.labels.iter().all(|(label, _)| label.message.is_empty()) {
            rows.truncate(2);
            rows[1] = rows[1].replace(['─', '┬'], "^");
        }
        // ariadne puts a spacer row before each message but the first.
        let is_spacer = |index: usize| index > 1 && index % 2 == 1;
        rows.into_iter().enumerate().filter(|(at, _)| !is_spacer(*at)).map(|(_, row)| row).collect()
    }
}
