//! Between byte offsets and the protocol's lines and UTF-16 columns.

use line_index::{LineIndex, WideEncoding, WideLineCol};
use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};
use rustc_hash::FxHashMap;

use super::{Answer, Server, failure, uris};
use crate::diagnostics::Edit;
use crate::source::{FileId, Sources, Span};

pub struct Lines<'a> {
    text: &'a str,
    index: LineIndex,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        // The protocol ends a line at a lone CR too.
        let index = match text.contains('\r') {
            true => LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n")),
            false => LineIndex::new(text),
        };
        Lines { text, index }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, Position { line, character }: Position) -> u32 {
        let Some(range) = self.index.line(line) else { return self.text.len() as u32 };
        let content = self.text[range].trim_end_matches(['\r', '\n']);
        let narrow = self.index.to_utf8(WideEncoding::Utf16, WideLineCol { line, col: character });
        let column = content.floor_char_boundary(narrow.map_or(usize::MAX, |it| it.col as usize));
        u32::from(range.start()) + column as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize) as u32;
        let narrow = self.index.line_col(offset.into());
        let wide = self.index.to_wide(WideEncoding::Utf16, narrow);
        Position { line: narrow.line, character: wide.map_or(narrow.col, |it| it.col) }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    pub fn span(&self, file: FileId, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(file, start.min(end), start.max(end))
    }
}

/// Converts the spans of one answer, indexing each of their files once.
pub struct Places<'a> {
    server: &'a Server,
    sources: &'a Sources,
    lines: FxHashMap<FileId, Lines<'a>>,
    uris: FxHashMap<FileId, Uri>,
}

impl<'a> Places<'a> {
    pub fn new(server: &'a Server) -> Places<'a> {
        Places::within(server, server.ide.sources())
    }

    pub fn within(server: &'a Server, sources: &'a Sources) -> Places<'a> {
        Places { server, sources, lines: FxHashMap::default(), uris: FxHashMap::default() }
    }

    pub fn range(&mut self, span: Span) -> Range {
        let text = &self.sources[span.file].text;
        self.lines.entry(span.file).or_insert_with(|| Lines::new(text)).range(span)
    }

    /// An open file keeps the URI that the editor gave it, which may lead through links.
    pub fn uri(&mut self, file: FileId) -> Answer<Uri> {
        if let Some(uri) = self.uris.get(&file) {
            return Ok(uri.clone());
        }
        let path = self.server.ide.path_of(&self.sources[file].location).map_err(failure)?;
        let uri = self.server.documents.uri_of(&path).unwrap_or_else(|| uris::from_path(&path));
        Ok(self.uris.entry(file).or_insert(uri).clone())
    }

    pub fn location(&mut self, span: Span) -> Answer<Location> {
        Ok(Location { uri: self.uri(span.file)?, range: self.range(span) })
    }

    pub fn workspace_edit(&mut self, edits: &[Edit]) -> Answer<WorkspaceEdit> {
        let mut by_file = FxHashMap::<FileId, Vec<TextEdit>>::default();
        for Edit { span, replacement } in edits {
            let edit = TextEdit::new(self.range(*span), replacement.clone());
            by_file.entry(span.file).or_default().push(edit);
        }
        let changes = by_file.into_iter().map(|(file, edits)| Ok((self.uri(file)?, edits)));
        Ok(WorkspaceEdit::new(changes.collect::<Answer<_>>()?))
    }
}
