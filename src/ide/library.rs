//! Gives the library's modules paths that an editor can open, and knows them again when it does.

use std::fs::{self, Permissions};
use std::hash::{Hash, Hasher};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use rustc_hash::FxHasher;

use crate::project::cache_folder;
use crate::source::{Library, Location, describe_error, module_file, module_name};

pub(super) struct LibraryFiles {
    library: Library,
    /// For the built-in library, a folder of the cache that is named after its contents.
    folder: Result<PathBuf, String>,
}

impl LibraryFiles {
    pub fn from_environment() -> LibraryFiles {
        let library = Library::from_environment();
        let folder = match &library {
            Library::Folder(folder) => Ok(Location::on_disk(folder).identity),
            Library::Embedded => {
                cache_folder().map(|cache| cache.join("library").join(fingerprint(&library)))
            }
        };
        LibraryFiles { library, folder }
    }

    pub fn library(&self) -> &Library {
        &self.library
    }

    /// The module at a path that an editor gave: the library's, or else the program's.
    pub fn locate(&self, path: &Path) -> Location {
        let on_disk = Location::on_disk(path);
        let in_library = || {
            let folder = self.folder.as_ref().ok()?.canonicalize().ok()?;
            let module = module_name(on_disk.identity.strip_prefix(folder).ok()?)?;
            self.library.locate(&module.split('.').collect::<Vec<_>>())
        };
        in_library().unwrap_or(on_disk)
    }

    pub fn path_of(&self, location: &Location) -> Result<PathBuf, String> {
        if !location.in_library {
            return Ok(location.identity.clone());
        }
        let path = self.folder.clone()?.join(&location.identity);
        if let Library::Embedded = self.library {
            self.copy(&location.identity, &path).map_err(|error| {
                format!("cannot write `{}`: {}", path.display(), describe_error(&error))
            })?;
        }
        Ok(Location::on_disk(&path).identity)
    }

    /// The copy is read-only, since changing it would not change what programs are built with.
    fn copy(&self, identity: &Path, path: &Path) -> io::Result<()> {
        let bytes = self.library.read(identity)?;
        if fs::read(path).is_ok_and(|present| present == bytes) {
            return Ok(());
        }
        let folder = path.parent().unwrap_or(path);
        fs::create_dir_all(folder)?;
        let mut builder = tempfile::Builder::new();
        let mut file = builder.permissions(Permissions::from_mode(0o444)).tempfile_in(folder)?;
        file.write_all(&bytes)?;
        file.persist(path)?;
        Ok(())
    }
}

fn fingerprint(library: &Library) -> String {
    let mut hasher = FxHasher::default();
    for module in library.modules() {
        let file = module_file(&module.split('.').collect::<Vec<_>>());
        (&module, library.read(&file).ok()).hash(&mut hasher);
    }
    format!("{:016x}", hasher.finish())
}
