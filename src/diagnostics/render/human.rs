//! A diagnostic as people read it: heading, place, source lines, notes, helps and fixes.

use ariadne::Color;

use super::excerpt::{Excerpt, line_range};
use super::{Style, place, printable};
use crate::diagnostics::{Diagnostic, Edit, Fix};
use crate::source::{Sources, Span};

const BOLD: &str = "1";
const RED: &str = "1;31";
const GREEN: &str = "32";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";

/// A fix that touches more bytes of source than this is described, not shown.
const LONGEST_PREVIEW: usize = 400;

pub fn render(diagnostic: &Diagnostic, sources: &Sources, style: Style) -> String {
    let excerpts = excerpts(diagnostic, sources, style);
    let last_line = excerpts.iter().map(|excerpt| excerpt.line).max().unwrap_or(1);
    let mut page = Page { text: String::new(), style, width: last_line.to_string().len() };

    let colour = if diagnostic.is_error() { RED } else { YELLOW };
    let message = format!(": {}", printable(&diagnostic.message));
    page.text = style.paint(colour, &diagnostic.heading()) + &style.paint(BOLD, &message) + "\n";
    for group in excerpts.chunk_by(|a, b| a.file == b.file) {
        let is_primary = |span: &Span| span.file == group[0].file;
        let span = diagnostic.span().filter(is_primary).unwrap_or(group[0].first_span());
        page.file(&place(sources, span), group);
    }
    for note in &diagnostic.notes {
        page.remark("note", note);
    }
    for help in &diagnostic.helps {
        page.remark("help", help);
    }
    for fix in &diagnostic.fixes {
        page.remark("help", &fix.message);
        for line in preview(fix, sources).unwrap_or_default() {
            page.row("", "+", &style.paint(GREEN, &printable(&line).replace('\t', "    ")));
        }
    }
    page.text + "\n"
}

/// The lines to show: by file in the order that labels name them, and then from top to bottom.
fn excerpts<'a>(
    diagnostic: &'a Diagnostic,
    sources: &'a Sources,
    style: Style,
) -> Vec<Excerpt<'a>> {
    let colour = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
    let primary = diagnostic.primary.iter().map(|label| (label, colour));
    let secondary = diagnostic.secondary.iter().map(|label| (label, Color::Blue));
    let mut excerpts: Vec<Excerpt> = Vec::new();
    for (label, colour) in primary.chain(secondary) {
        let index =
            excerpts.iter().position(|shown| shown.shows(label.span)).unwrap_or_else(|| {
                excerpts.push(Excerpt::around(&sources[label.span.file], label.span));
                excerpts.len() - 1
            });
        excerpts[index].add(label, (style == Style::Coloured).then_some(colour));
    }
    let files: Vec<_> = excerpts.iter().map(|excerpt| excerpt.file).collect();
    let rank = |excerpt: &Excerpt| files.iter().position(|&file| file == excerpt.file);
    excerpts.sort_by_key(|excerpt| (rank(excerpt), excerpt.window.start));
    excerpts
}

/// The lines that a fix adds or changes, as they would then read.
fn preview(fix: &Fix, sources: &Sources) -> Option<Vec<String>> {
    let mut edits: Vec<&Edit> = fix.edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let (first, last) = (edits.first()?.span, edits.last()?.span);
    let source = (first.file == last.file).then(|| &sources[first.file])?;
    let line_of = |offset| line_range(source, source.line_column(offset).line);
    let region = line_of(first.start).start..line_of(last.end).end.max(last.end as usize);
    if region.len() > LONGEST_PREVIEW {
        return None;
    }
    let (mut changed, mut copied) = (String::new(), region.start);
    for edit in edits {
        changed += source.text.get(copied..edit.span.start as usize)?;
        changed += &edit.replacement;
        copied = edit.span.end as usize;
    }
    changed += source.text.get(copied..region.end)?;
    let original = &source.text[region];
    let is_new = |line: &&str| !line.trim().is_empty() && !original.lines().any(|old| old == *line);
    Some(changed.lines().filter(is_new).map(str::to_owned).collect())
}

struct Page {
    text: String,
    style: Style,
    /// How many digits the margin has room for.
    width: usize,
}

impl Page {
    fn row(&mut self, number: &str, rule: &str, content: &str) {
        let margin =
            self.style.paint(BLUE, &format!(" {number:>width$} {rule}", width = self.width));
        self.text += format!("{margin} {content}").trim_end();
        self.text.push('\n');
    }

    fn file(&mut self, place: &str, excerpts: &[Excerpt]) {
        self.row("", "╭─", place);
        let mut previous = None;
        for excerpt in excerpts {
            let skips_lines = previous.is_some_and(|line| line + 1 != excerpt.line);
            if previous.is_none() || skips_lines {
                self.row("", if skips_lines { "┆" } else { "│" }, "");
            }
            let mut number = excerpt.line.to_string();
            for row in excerpt.draw() {
                self.row(&std::mem::take(&mut number), "│", &row);
            }
            previous = Some(excerpt.line);
        }
    }

    fn remark(&mut self, kind: &str, text: &str) {
        let text = printable(text);
        let mut lines = text.lines();
        let first =
            format!("{}: {}", self.style.paint(BOLD, kind), lines.next().unwrap_or_default());
        self.row("", "=", &first);
        for line in lines {
            self.row("", " ", &format!("      {line}"));
        }
    }
}
