//! An editor's questions, answered by the compiler's own parser and checker: paths and offsets
//! in, plain data out. It knows no protocol.
//!
//! Only parsed files outlive an edit. Each answer comes from a fresh analysis, which checks the
//! bodies that the question needs and no others.

mod annotations;
mod completion;
mod description;
mod files;
mod library;
mod navigation;
mod problems;
mod programs;
mod rename;
mod signature;
mod symbols;
mod words;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use annotations::{Class, Highlight};
pub use completion::{Proposal, Proposed};
pub use description::Description;
pub use signature::Signature;
pub use symbols::Symbol;

pub use crate::sema::index::Role;

use crate::diagnostics::{Diagnostic, Edit};
use crate::sema::index::{Focus, Index};
use crate::sema::{self, Workspace};
use crate::source::{FileId, Location, Sources};
use files::Files;
use library::LibraryFiles;
use problems::Problems;
use programs::Program;

/// A place between two characters of a file.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub file: FileId,
    pub offset: u32,
}

pub struct Ide {
    workspace: Workspace,
    files: Files,
    library: LibraryFiles,
    /// What is known of the present text, dropped whole at any change.
    indexes: FxHashMap<FileId, Rc<Index>>,
    problems: Option<Rc<Problems>>,
}

impl Ide {
    pub fn new() -> Ide {
        let library = LibraryFiles::from_environment();
        Ide {
            workspace: Workspace::default(),
            files: Files::new(library.library().clone()),
            library,
            indexes: FxHashMap::default(),
            problems: None,
        }
    }

    /// Makes `text` stand for the file at `path`, which need not exist.
    pub fn edit(&mut self, path: &Path, text: String) {
        self.replace_buffer(&self.library.locate(path), Some(text));
    }

    /// Goes back to what is on disk.
    pub fn close(&mut self, path: &Path) {
        self.replace_buffer(&self.library.locate(path), None);
    }

    fn replace_buffer(&mut self, location: &Location, text: Option<String>) {
        self.workspace.invalidate(&location.identity);
        self.forget_answers();
        self.files.replace_buffer(location, text);
    }

    /// Asks a question of the text as it would be after `edits`, which are in order. Spans in the
    /// answer are not those of the real text.
    fn with_edits<T>(&mut self, edits: &[Edit], ask: impl FnOnce(&mut Ide) -> T) -> T {
        let mut locations = Vec::new();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let (mut text, location) = (
                self.text(edits[0].span.file).to_owned(),
                self.location(edits[0].span.file).clone(),
            );
            edits.iter().rev().for_each(|it| text.replace_range(it.span.range(), &it.replacement));
            self.workspace.invalidate(&location.identity);
            self.files.trials.insert(location.identity.clone(), text);
            locations.push(location);
        }
        let answer = ask(self);
        self.files.trials.clear();
        for location in locations {
            self.workspace.invalidate(&location.identity);
            // If it has gone from the disk meanwhile, the next question finds that out.
            _ = self.load_location(&location);
        }
        answer
    }

    /// Makes the next answers take in new files and manifests too.
    pub fn forget_answers(&mut self) {
        self.indexes.clear();
        self.problems = None;
    }

    /// Forgets all but the buffers, after a failure that may have left anything half done.
    pub fn recover(&mut self) {
        self.workspace = Workspace::default();
        self.files.trials.clear();
        self.forget_answers();
    }

    /// Drops each file that has changed on disk since it was read. Not every editor says so.
    /// Tells whether there was one.
    pub fn notice_disk_changes(&mut self) -> bool {
        let changed = self.files.take_changed();
        for identity in &changed {
            self.workspace.invalidate(identity);
            self.forget_answers();
        }
        !changed.is_empty()
    }

    pub fn load(&mut self, path: &Path) -> std::io::Result<FileId> {
        self.load_location(&self.library.locate(path))
    }

    fn load_location(&mut self, location: &Location) -> std::io::Result<FileId> {
        self.workspace.load(&self.files.alone(), location)
    }

    pub fn sources(&self) -> &Sources {
        &self.workspace.sources
    }

    /// Where an editor can open a file. One of the built-in library is copied to the cache first.
    pub fn path_of(&self, location: &Location) -> Result<PathBuf, String> {
        self.library.path_of(location)
    }

    /// The file's text in the one style, unless it has a syntax error.
    pub fn formatted(&self, file: FileId) -> Option<String> {
        crate::format::format(file, &self.workspace.sources[file]).ok()
    }

    fn text(&self, file: FileId) -> &str {
        &self.workspace.sources[file].text
    }

    fn location(&self, file: FileId) -> &Location {
        &self.workspace.sources[file].location
    }

    /// What the names of one file mean.
    fn index(&mut self, file: FileId) -> Rc<Index> {
        if let Some(index) = self.indexes.get(&file) {
            return Rc::clone(index);
        }
        let index = Rc::new(self.explore(&self.program_of(file), Focus::File(file)).1);
        self.indexes.insert(file, Rc::clone(&index));
        index
    }

    fn explore(&mut self, program: &Program, focus: Focus) -> (Vec<Diagnostic>, Index) {
        let loader = self.files.over(&program.loader);
        sema::explore(&mut self.workspace, &loader, &program.request, focus)
    }
}
