//! The files that have been read and parsed. An editor keeps one across analyses, so that an
//! edit parses only the edited file again.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::suggest::LibraryNames;
use crate::cores;
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Loader, Location, Names, SourceFile, Sources};
use crate::syntax::{self, tree::SyntaxTree};

/// Less text than this is parsed before threads would have started.
const MIN_PARALLEL_BYTES: usize = 96 << 10;

#[derive(Debug, Default)]
pub struct Workspace {
    pub sources: Sources,
    pub names: Names,
    /// Read from the library when a suggestion first needs them.
    pub(super) library_names: OnceLock<LibraryNames>,
    parsed: Vec<Parsed>,
    by_identity: FxHashMap<PathBuf, FileId>,
}

#[derive(Debug, Default)]
struct Parsed {
    tree: Arc<SyntaxTree>,
    diagnostics: Vec<Diagnostic>,
    is_undecodable: bool,
    is_current: bool,
}

impl Workspace {
    /// Reads and parses a file, unless that has been done since it last changed.
    pub fn load(&mut self, loader: &dyn Loader, location: &Location) -> io::Result<FileId> {
        let mut unparsed = Vec::new();
        let file = self.read(loader, location, &mut unparsed);
        self.parse(&unparsed);
        file
    }

    /// The same for several files at once.
    pub(super) fn load_all<'a>(
        &mut self,
        loader: &dyn Loader,
        locations: impl Iterator<Item = &'a Location>,
    ) -> Vec<io::Result<FileId>> {
        let mut unparsed = Vec::new();
        let files = locations.map(|it| self.read(loader, it, &mut unparsed)).collect();
        self.parse(&unparsed);
        files
    }

    fn read(
        &mut self,
        loader: &dyn Loader,
        location: &Location,
        unparsed: &mut Vec<FileId>,
    ) -> io::Result<FileId> {
        let known = self.file_at(&location.identity);
        if let Some(id) = known.filter(|id| self.parsed[id.index()].is_current) {
            return Ok(id);
        }
        let bytes = loader.read(location)?;
        let id = known.unwrap_or_else(|| {
            self.by_identity.insert(location.identity.clone(), FileId::new(self.parsed.len()));
            self.parsed.push(Parsed::default());
            self.sources.add(SourceFile::new(location.clone(), String::new()))
        });
        let (text, encoding_error) = syntax::decode(id, bytes);
        self.sources.replace(id, SourceFile::new(location.clone(), text));
        let is_undecodable = encoding_error.is_some();
        unparsed.extend((!is_undecodable).then_some(id));
        let diagnostics = Vec::from_iter(encoding_error);
        self.parsed[id.index()] =
            Parsed { tree: Arc::default(), diagnostics, is_undecodable, is_current: true };
        Ok(id)
    }

    fn parse(&mut self, files: &[FileId]) {
        let parse = |at: usize| syntax::parse(files[at], &self.sources[files[at]], &self.names);
        let size: usize = files.iter().map(|&file| self.sources[file].text.len()).sum();
        let parsed: Vec<_> = match size < MIN_PARALLEL_BYTES {
            true => (0..files.len()).map(parse).collect(),
            false => cores::map(files.len(), parse),
        };
        for (file, (tree, diagnostics)) in files.iter().zip(parsed) {
            let parsed = &mut self.parsed[file.index()];
            (parsed.tree, parsed.diagnostics) = (Arc::new(tree), diagnostics);
        }
    }

    /// Makes the next analysis read this file again. It keeps its id.
    pub fn invalidate(&mut self, identity: &Path) {
        if let Some(id) = self.file_at(identity) {
            self.parsed[id.index()].is_current = false;
        }
    }

    /// Frees the syntax trees. The next analysis would read every file again.
    pub fn forget_trees(&mut self) {
        self.parsed.fill_with(Parsed::default);
    }

    pub fn file_at(&self, identity: &Path) -> Option<FileId> {
        self.by_identity.get(identity).copied()
    }

    pub fn tree(&self, file: FileId) -> &Arc<SyntaxTree> {
        &self.parsed[file.index()].tree
    }

    pub(super) fn syntax_errors(&self, file: FileId) -> &[Diagnostic] {
        &self.parsed[file.index()].diagnostics
    }

    pub(super) fn is_undecodable(&self, file: FileId) -> bool {
        self.parsed[file.index()].is_undecodable
    }
}
