//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use super::interrupts::Deferral;
use super::{Result, file_error};
use crate::project::{LOCK_FILE, MANIFEST_FILE};
use crate::source::{is_source, or_current};

const STANDARD_OUTPUT: &str = "/dev/stdout";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permissions {
    Executable,
    Plain,
    /// Those of the file that is replaced, with its owner. A read-only file is not replaced.
    Kept,
}

/// Whether `output`, however it is spelt or linked, is one of `inputs` or is named like a source.
pub fn would_replace_source<'a>(
    output: &Path,
    mut inputs: impl Iterator<Item = &'a PathBuf>,
) -> bool {
    let Some(existing) = fs::metadata(output).ok().filter(fs::Metadata::is_file) else {
        return false;
    };
    let is_named_so =
        |path: &Path| is_source(path) || path.ends_with(MANIFEST_FILE) || path.ends_with(LOCK_FILE);
    let is_same =
        |other: fs::Metadata| (other.dev(), other.ino()) == (existing.dev(), existing.ino());
    is_named_so(output)
        || output.canonicalize().is_ok_and(|target| is_named_so(&target))
        || inputs.any(|input| fs::metadata(input).is_ok_and(is_same))
}

/// Writes under a temporary name and renames, so that a reader, or a second build, sees the old
/// file or the new one. Links are followed. A device or a pipe is written to as it is, and `-`
/// is standard output.
pub fn write_atomically(path: &Path, bytes: &[u8], permissions: Permissions) -> Result<()> {
    let path = if path == Path::new("-") { Path::new(STANDARD_OUTPUT) } else { path };
    match write(path, bytes, permissions) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(file_error("write", path, &error).into())
        }
        _ => Ok(()),
    }
}

fn write(path: &Path, bytes: &[u8], permissions: Permissions) -> io::Result<()> {
    if path == Path::new(STANDARD_OUTPUT) {
        return io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
    }
    let existing = fs::metadata(path).ok();
    let path = match &existing {
        Some(existing) if !existing.is_file() => return File::create(path)?.write_all(bytes),
        Some(_) => path.canonicalize()?,
        None => path.to_owned(),
    };
    let kept = existing.filter(|_| permissions == Permissions::Kept);
    if kept.as_ref().is_some_and(|kept| kept.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }

    let _until_renamed_or_removed = Deferral::begin();
    let mode = if permissions == Permissions::Executable { 0o777 } else { 0o666 };
    let mut builder = tempfile::Builder::new();
    let builder = builder.prefix(".flang-").permissions(fs::Permissions::from_mode(mode));
    let folder = or_current(path.parent().unwrap_or(&path));
    // The error would name the temporary file, which the user has never heard of.
    let temporary = builder.tempfile_in(folder).map_err(|error| io::Error::from(error.kind()));
    let mut temporary = temporary.map_err(name_missing_folder)?;
    let file = temporary.as_file_mut();
    file.write_all(bytes)?;
    if let Some(kept) = kept {
        // Only a privileged user may give a file away, and nobody else needs to.
        _ = std::os::unix::fs::fchown(&*file, Some(kept.uid()), Some(kept.gid()));
        file.set_permissions(kept.permissions())?;
        // Unlike a build's output, this cannot be made again after a loss of power.
        file.sync_all()?;
    }
    temporary.persist(&path)?;
    Ok(())
}

fn name_missing_folder(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        _ => error,
    }
}
