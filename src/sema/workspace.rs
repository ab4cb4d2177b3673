//! The files that have been read and parsed. An editor keeps one across analyses, so that an
//! edit parses only the edited file again.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Loader, Location, Names, SourceFile, Sources};
use crate::syntax::{self, tree::SyntaxTree};

#[derive(Debug, Default)]
pub struct Workspace {
    pub sources: Sources,
    pub names: Names,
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
        let (tree, diagnostics) = match encoding_error {
            Some(error) => (SyntaxTree::default(), vec![error]),
            None => syntax::parse(id, &self.sources[id], &mut self.names),
        };
        self.parsed[id.index()] =
            Parsed { tree: Arc::new(tree), diagnostics, is_undecodable, is_current: true };
        Ok(id)
    }

    /// Makes the next analysis read this file again. It keeps its id.
    pub fn invalidate(&mut self, identity: &Path) {
        if let Some(id) = self.file_at(identity) {
            self.parsed[id.index()].is_current = false;
        }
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
