//! The editor's unsaved text, laid over the files on disk.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::project::DiskLoader;
use crate::source::{Library, Loader, Location};

pub(super) struct Files {
    /// By identity.
    buffers: BTreeMap<PathBuf, Buffer>,
    /// Text that is being tried out, which hides even a buffer.
    pub trials: FxHashMap<PathBuf, String>,
    /// How each of the program's files stood on disk when it was read.
    stamps: RefCell<FxHashMap<PathBuf, Option<Stamp>>>,
    /// Reads a file whose imports do not matter.
    plain: DiskLoader,
}

struct Buffer {
    location: Location,
    text: String,
}

/// A file's inode, size and time of last change.
type Stamp = (u64, u64, i64, i64);

fn stamp(path: &Path) -> Option<Stamp> {
    path.metadata().ok().map(|it| (it.ino(), it.size(), it.ctime(), it.ctime_nsec()))
}

impl Files {
    pub fn new(library: Library) -> Files {
        let plain = DiskLoader::in_folder(Path::new(""), library);
        Files {
            buffers: BTreeMap::new(),
            trials: FxHashMap::default(),
            stamps: RefCell::default(),
            plain,
        }
    }

    pub fn replace_buffer(&mut self, location: &Location, text: Option<String>) {
        self.buffers.remove(&location.identity);
        if let Some(text) = text {
            let buffer = Buffer { location: location.clone(), text };
            self.buffers.insert(location.identity.clone(), buffer);
        }
    }

    pub fn open(&self) -> impl Iterator<Item = &Location> {
        self.buffers.values().map(|buffer| &buffer.location)
    }

    /// The identities of the files that are no longer on disk as they were read.
    pub fn take_changed(&mut self) -> Vec<PathBuf> {
        let changed = self.stamps.get_mut().extract_if(|path, old| stamp(path) != *old);
        changed.map(|(path, _)| path).collect()
    }

    pub fn over<'a>(&'a self, disk: &'a DiskLoader) -> Overlay<'a> {
        Overlay { files: self, disk }
    }

    pub fn alone(&self) -> Overlay<'_> {
        self.over(&self.plain)
    }
}

pub(super) struct Overlay<'a> {
    files: &'a Files,
    disk: &'a DiskLoader,
}

impl Loader for Overlay<'_> {
    fn read(&self, location: &Location) -> io::Result<Vec<u8>> {
        let identity = &location.identity;
        let buffer = self.files.buffers.get(identity).map(|buffer| &buffer.text);
        if let Some(text) = self.files.trials.get(identity).or(buffer) {
            return Ok(text.clone().into_bytes());
        }
        if !location.in_library {
            self.files.stamps.borrow_mut().insert(identity.clone(), stamp(identity));
        }
        self.disk.read(location)
    }

    fn locate(&self, importer: &Location, path: &[&str]) -> Result<Location, Vec<String>> {
        self.disk.locate(importer, path)
    }

    fn locate_in_library(&self, path: &[&str]) -> Option<Location> {
        self.disk.locate_in_library(path)
    }

    fn implicit_imports(&self, file: &Location) -> Vec<Location> {
        self.disk.implicit_imports(file)
    }

    fn library_modules(&self) -> Vec<String> {
        self.disk.library_modules()
    }

    fn modules_near(&self, importer: &Location, path: &[&str]) -> Vec<String> {
        self.disk.modules_near(importer, path)
    }
}
