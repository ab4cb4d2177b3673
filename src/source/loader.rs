//! How the checker gets at files, without knowing about disks, editors or projects.

use std::io;
use std::path::PathBuf;

/// Where a module's text is.
#[derive(Clone, Debug)]
pub struct Location {
    /// The same for every way to reach one file: its canonical path or, in the library, a
    /// relative one such as `std/list.f`.
    pub identity: PathBuf,
    /// The path as messages show it.
    pub display: String,
    pub in_library: bool,
}

pub trait Loader {
    /// The module that `import a.b` names in `importer`, or else the paths that were tried.
    fn locate(&self, importer: &Location, path: &[&str]) -> Result<Location, Vec<String>>;

    /// The library module with this path, such as `["core", "prelude"]`.
    fn locate_in_library(&self, path: &[&str]) -> Option<Location>;

    /// The file's bytes. One past the size limit is an error.
    fn read(&self, location: &Location) -> io::Result<Vec<u8>>;

    /// Modules that `file` imports without saying so, the prelude aside.
    fn implicit_imports(&self, _file: &Location) -> Vec<Location> {
        Vec::new()
    }

    /// The dotted path of every library module, for suggestions.
    fn library_modules(&self) -> Vec<String>;

    /// The dotted paths of the program's own modules that are in the same folder as `path` would
    /// be, for suggestions.
    fn modules_near(&self, _importer: &Location, _path: &[&str]) -> Vec<String> {
        Vec::new()
    }
}
