//! Projects: `flang.toml`, `flang.lock`, and the loader that finds a program's modules on disk.
//! Nothing here writes a file or starts a program, so the editor can use all of it.

mod document;
mod loader;
mod lock;
mod manifest;
mod resolve;

use std::path::{Path, PathBuf};

pub use loader::DiskLoader;
pub use lock::{GitSource, LOCK_FILE, cache_folder, checkout_folder};
pub use manifest::{Kind, MANIFEST_FILE, Manifest, check_name, import_name};
pub use resolve::Project;

use crate::diagnostics::Diagnostic;
use crate::source::{Sources, relative_path};

/// The project files that have been read, and what is wrong in them.
#[derive(Debug, Default)]
pub struct Findings {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
}

impl Findings {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// The nearest folder at or above `folder` that has a `flang.toml`, as messages show it.
pub fn find(folder: &Path) -> Option<PathBuf> {
    let folder = folder.canonicalize().ok()?;
    let has_manifest = |above: &&Path| above.join(MANIFEST_FILE).symlink_metadata().is_ok();
    folder.ancestors().find(has_manifest).map(relative_path)
}

/// The manifest of the project that has `file` among its sources. What is wrong in a manifest
/// that does not claim the file is none of that file's business, and is dropped.
pub fn owner_of(file: &Path) -> Option<(Manifest, Findings)> {
    let folder = find(crate::source::or_current(file.parent()?))?;
    let mut findings = Findings::default();
    let manifest = Manifest::read(&folder, &mut findings);
    manifest.claims(file).then_some((manifest, findings))
}
