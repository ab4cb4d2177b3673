//! Reads typed values out of a TOML file, and reports each fault with its place.

use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Findings;
use crate::diagnostics::{Code, Diagnostic};
use crate::source::{FileId, Location, SourceFile, Span, describe_error, read_file};
use crate::syntax;

/// A string, and where it is written.
#[derive(Clone, Debug)]
pub struct Text {
    pub value: String,
    pub span: Span,
}

/// A value that is yet to be read.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub key: &'a str,
    pub key_span: Span,
    value: &'a Spanned<DeValue<'a>>,
}

#[derive(Clone, Copy)]
pub struct Table<'a> {
    entries: &'a DeTable<'a>,
    /// The key that names it, or the start of the file.
    pub span: Span,
}

impl<'a> Table<'a> {
    pub fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        self.entries.iter().map(move |(key, value)| Entry {
            key: key.get_ref(),
            key_span: span_in(self.span.file, key.span()),
            value,
        })
    }

    pub fn get(self, key: &str) -> Option<Entry<'a>> {
        self.entries().find(|entry| entry.key == key)
    }
}

impl Entry<'_> {
    pub fn span(self) -> Span {
        span_in(self.key_span.file, self.value.span())
    }
}

fn span_in(file: FileId, range: Range<usize>) -> Span {
    Span::new(file, range.start as u32, range.end as u32)
}

pub fn fault(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Project, span, message)
}

/// Parses the file at `path` and hands its top table to `read`, unless it is not TOML.
pub fn read_document(path: &Path, findings: &mut Findings, read: impl FnOnce(&mut Reader, Table)) {
    let bytes = match read_file(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            let message = format!("cannot read `{}`: {}", path.display(), describe_error(&error));
            return findings.diagnostics.push(Diagnostic::placeless(Code::Project, message));
        }
    };
    let (text, encoding_error) = syntax::decode(findings.sources.next_id(), bytes);
    let file = findings.sources.add(SourceFile::new(Location::on_disk(path), text));
    if let Some(error) = encoding_error {
        return findings.diagnostics.push(Diagnostic { code: Code::Project, ..error });
    }
    let text = &findings.sources[file].text;
    let mut reader = Reader { diagnostics: Vec::new() };
    match DeTable::parse(text) {
        Ok(top) => read(&mut reader, Table { entries: top.get_ref(), span: span_in(file, 0..0) }),
        Err(error) => reader.report(syntax_error(file, text, &error)),
    }
    reader.diagnostics.sort_by_key(Diagnostic::span);
    findings.diagnostics.append(&mut reader.diagnostics);
}

fn syntax_error(file: FileId, text: &str, error: &toml::de::Error) -> Diagnostic {
    let Range { start, end } = error.span().unwrap_or_default();
    let (start, end) = (text.floor_char_boundary(start), text.ceil_char_boundary(end));
    let diagnostic = fault(span_in(file, start..end), format!("invalid TOML: {}", error.message()));
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();
    let is_odd_space =
        |c: char| !c.is_ascii() && (c.is_whitespace() || "\u{200B}\u{FEFF}".contains(c));
    let help = if line.contains(['“', '”', '‘', '’', '„']) {
        "this line has typographic quotes; use plain `\"`"
    } else if line.contains(is_odd_space) {
        "this line has a non-breaking or invisible space; use plain spaces"
    } else if line.contains('\r') {
        "this file's lines end in CR alone; save it with LF or CRLF line ends"
    } else if line.starts_with("```") {
        "this is a Markdown fence; remove it, and the one at the end"
    } else if line.contains('\\') {
        "`\\` starts an escape; write paths with `/`"
    } else if line.contains(" //") || line.trim_start().starts_with(['/', ';']) {
        "a comment starts with `#`"
    } else {
        return diagnostic;
    };
    diagnostic.help(help)
}

/// Each method gives `None`, or nothing, after it has reported why.
pub struct Reader {
    diagnostics: Vec<Diagnostic>,
}

impl Reader {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// `example` is a line that would supply the key.
    pub fn require<'a>(&mut self, table: Table<'a>, key: &str, example: &str) -> Option<Entry<'a>> {
        let entry = table.get(key);
        if entry.is_none() {
            let missing = fault(table.span, format!("the key `{key}` is missing"));
            self.report(missing.help(format!("add `{example}`")));
        }
        entry
    }

    pub fn require_text(&mut self, table: Table, key: &str, example: &str) -> Option<Text> {
        let entry = self.require(table, key, &format!("{key} = \"{example}\""))?;
        self.text(entry)
    }

    pub fn optional_text(&mut self, table: Table, key: &str) -> Option<Text> {
        self.text(table.get(key)?)
    }

    /// The strings of an array, which may be absent.
    pub fn texts(&mut self, table: Table, key: &str) -> Vec<Text> {
        let items = self.items(table, key, "an array of strings");
        items.into_iter().filter_map(|item| self.text(item)).collect()
    }

    pub fn items<'a>(&mut self, table: Table<'a>, key: &str, wanted: &str) -> Vec<Entry<'a>> {
        let Some(entry) = table.get(key) else { return Vec::new() };
        let items = self.expect(entry, wanted, DeValue::as_array).into_iter().flatten();
        let span = |value: &Spanned<_>| span_in(table.span.file, value.span());
        items.map(|value| Entry { key: entry.key, key_span: span(value), value }).collect()
    }

    pub fn table<'a>(&mut self, entry: Entry<'a>, wanted: &str) -> Option<Table<'a>> {
        let entries = self.expect(entry, wanted, DeValue::as_table)?;
        Some(Table { entries, span: entry.key_span })
    }

    /// The table under `key`, which may be absent, and whose keys should be among `known`.
    pub fn section<'a>(
        &mut self,
        table: Table<'a>,
        key: &str,
        known: &[&str],
    ) -> Option<Table<'a>> {
        let section = self.table(table.get(key)?, "a table")?;
        self.warn_of_unknown_keys(section, known);
        Some(section)
    }

    pub fn integer<'a>(&mut self, entry: Entry<'a>) -> Option<&'a str> {
        self.expect(entry, "an integer", DeValue::as_integer).map(|integer| integer.as_str())
    }

    pub fn warn_of_unknown_keys(&mut self, table: Table, known: &[&str]) {
        for entry in table.entries().filter(|entry| !known.contains(&entry.key)) {
            let key = entry.key.to_lowercase();
            let nearest = known.iter().min_by_key(|known| strsim::damerau_levenshtein(&key, known));
            let warning = Diagnostic::new(
                Code::UnknownKey,
                entry.key_span,
                format!("unknown key `{}`", entry.key),
            );
            let help = format!("the nearest known key is `{}`", nearest.unwrap_or(&""));
            self.report(warning.label("this is ignored").help(help));
        }
    }

    fn text(&mut self, entry: Entry) -> Option<Text> {
        let value = self.expect(entry, "a string", DeValue::as_str)?;
        Some(Text { value: value.to_owned(), span: entry.span() })
    }

    fn expect<'a, T>(
        &mut self,
        entry: Entry<'a>,
        wanted: &str,
        view: impl FnOnce(&'a DeValue<'a>) -> Option<T>,
    ) -> Option<T> {
        let value = entry.value.get_ref();
        let viewed = view(value);
        if viewed.is_none() {
            let found = value.type_str();
            let article = if found.starts_with(['a', 'i']) { "an" } else { "a" };
            let wrong = fault(entry.span(), format!("`{}` has the wrong type", entry.key));
            self.report(wrong.label(format!("expected {wanted}, found {article} {found}")));
        }
        viewed
    }
}
