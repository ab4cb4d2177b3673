//! The text of every loaded file, and the way from an offset to a line and column.

use std::sync::OnceLock;

use super::{Location, Span, define_id, index_by};

define_id!(
    /// A loaded file.
    FileId
);

/// A position as people count it: both from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

#[derive(Debug)]
pub struct SourceFile {
    pub location: Location,
    pub text: String,
    /// Made on first use: a clean `check` never asks for a line.
    lines: OnceLock<LineIndex>,
}

/// Lets a column be found in constant time, however long its line is.
#[derive(Debug)]
struct LineIndex {
    starts: Vec<u32>,
    /// The offsets of the bytes that continue a character, which take no column.
    continuations: Vec<u32>,
}

impl SourceFile {
    pub fn new(location: Location, text: String) -> SourceFile {
        SourceFile { location, text, lines: OnceLock::new() }
    }

    /// The offset at which each line starts.
    pub fn line_starts(&self) -> &[u32] {
        &self.lines().starts
    }

    pub fn line_column(&self, offset: u32) -> LineColumn {
        let LineIndex { starts, continuations } = self.lines();
        let line = starts.partition_point(|&start| start <= offset);
        let start = starts[line - 1];
        let before = |limit: u32| continuations.partition_point(|&at| at < limit) as u32;
        let characters = offset - start - (before(offset) - before(start));
        LineColumn { line: line as u32, column: characters + 1 }
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let after_breaks = memchr::memchr_iter(b'\n', bytes).map(|at| at as u32 + 1);
            let continuations = if bytes.is_ascii() {
                Vec::new()
            } else {
                (0..bytes.len() as u32).filter(|&at| bytes[at as usize] & 0xC0 == 0x80).collect()
            };
            LineIndex { starts: std::iter::once(0).chain(after_breaks).collect(), continuations }
        })
    }
}

/// Every file that a compilation has read.
#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<SourceFile>,
}

index_by!(Sources { FileId => files: SourceFile });

impl Sources {
    /// The id that the next file to be added will get.
    pub fn next_id(&self) -> FileId {
        FileId::new(self.files.len())
    }

    pub fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(file);
        FileId::new(self.files.len() - 1)
    }

    /// Gives a file new text, which makes its old spans meaningless.
    pub fn replace(&mut self, id: FileId, file: SourceFile) {
        self.files[id.index()] = file;
    }

    pub fn iter(&self) -> impl Iterator<Item = (FileId, &SourceFile)> {
        self.files.iter().enumerate().map(|(index, file)| (FileId::new(index), file))
    }

    pub fn text(&self, span: Span) -> &str {
        &self[span.file].text[span.range()]
    }
}
