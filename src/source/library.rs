//! The standard library's files: those inside the binary, or those of a folder.

use std::io;
use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

use super::{Location, files_under, module_file, module_name, read_file};

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/stdlib");

#[derive(Clone, Debug)]
pub enum Library {
    Embedded,
    Folder(PathBuf),
}

impl Library {
    /// The folder that `FLANG_STDLIB` names, or else the embedded library.
    pub fn from_environment() -> Library {
        let folder = std::env::var_os("FLANG_STDLIB").filter(|folder| !folder.is_empty());
        folder.map_or(Library::Embedded, |folder| Library::Folder(folder.into()))
    }

    pub fn locate(&self, path: &[&str]) -> Option<Location> {
        let identity = match path {
            ["core", "produle" | "predule"] => module_file(&["core", "prelude"]),
            _ => module_file(path),
        };
        let exists = match self {
            Library::Embedded => EMBEDDED.get_file(&identity).is_some(),
            Library::Folder(folder) => folder.join(&identity).is_file(),
        };
        let display = identity.display().to_string();
        exists.then_some(Location { identity, display, in_library: true })
    }

    pub fn read(&self, identity: &Path) -> io::Result<Vec<u8>> {
        match self {
            Library::Embedded => {
                let file = EMBEDDED.get_file(identity).ok_or(io::ErrorKind::NotFound)?;
                Ok(file.contents().to_vec())
            }
            Library::Folder(folder) => read_file(&folder.join(identity)),
        }
    }

    /// Whether a module serves only the library itself.
    pub fn is_internal(module: &str) -> bool {
        module.split('.').take(2).eq(["std", "internal"])
    }

    /// The dotted path of every module, sorted.
    pub fn modules(&self) -> Vec<String> {
        let mut modules = Vec::new();
        match self {
            Library::Embedded => {
                let mut folders = vec![&EMBEDDED];
                while let Some(folder) = folders.pop() {
                    modules.extend(folder.files().filter_map(|file| module_name(file.path())));
                    folders.extend(folder.dirs());
                }
            }
            Library::Folder(folder) => {
                let files = files_under(folder).unwrap_or_default();
                let relative = files.iter().filter_map(|file| file.strip_prefix(folder).ok());
                modules.extend(relative.filter_map(module_name));
            }
        }
        modules.sort();
        modules
    }
}
