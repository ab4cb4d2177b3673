//! Source files on disk: reading them, finding them, and the paths that name them.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use super::Location;

/// The largest source file, in bytes. `docs/limits.md` states it.
const MAX_FILE_SIZE: u64 = 64 << 20;

/// A file's bytes. One past the size limit is an error, and so is a stream with no end.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_FILE_SIZE {
        return Err(too_large());
    }
    read_stream(file, size as usize)
}

/// All that `stream` gives, which is likely to be `size` bytes, up to the size limit.
pub fn read_stream(stream: impl Read, size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size);
    match stream.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)? as u64 {
        0..=MAX_FILE_SIZE => Ok(bytes),
        _ => Err(too_large()),
    }
}

fn too_large() -> io::Error {
    let message = format!("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    io::Error::new(io::ErrorKind::FileTooLarge, message)
}

/// An I/O error as the end of a sentence, without its number: `no such file or directory`.
pub fn describe_error(error: &io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound {
        return "no such file or directory".to_owned();
    }
    let text = error.to_string();
    let mut text = text.split(" (os error").next().unwrap_or_default().to_owned();
    if let Some(initial) = text.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    text
}

impl Location {
    /// The program's file at `path`, which need not exist. Messages show `path` as it is.
    pub fn on_disk(path: &Path) -> Location {
        let in_real_folder =
            || Some(or_current(path.parent()?).canonicalize().ok()?.join(path.file_name()?));
        let identity = path.canonicalize().ok().or_else(in_real_folder);
        let identity = identity.or_else(|| std::path::absolute(path).ok());
        let identity = identity.unwrap_or_else(|| path.to_owned());
        Location { identity, display: path.display().to_string(), in_library: false }
    }
}

/// The `.f` files under a folder, sorted, but for hidden files and folders. Links are followed.
pub fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let walk = walkdir::WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let is_hidden = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b".");
    let mut files = Vec::new();
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name())) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_source(entry.path()) => {
                files.push(entry.into_path());
            }
            Ok(_) => {}
            // A link that leads nowhere, or back to a folder above it, hides no file.
            Err(error) if error.depth() > 0 && error.path().is_some_and(Path::is_symlink) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(files)
}

pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "f")
}

/// `a/b.f` for `["a", "b"]`.
pub fn module_file(path: &[&str]) -> PathBuf {
    PathBuf::from(path.join("/") + ".f")
}

/// `a.b` for `a/b.f`.
pub fn module_name(file: &Path) -> Option<String> {
    Some(file.to_str()?.strip_suffix(".f")?.replace('/', "."))
}

/// The way to an absolute, canonical `path` from the current folder, if they share more than
/// the root. It is empty for the current folder itself.
pub fn relative_path(path: &Path) -> PathBuf {
    let Ok(current) = std::env::current_dir() else { return path.to_owned() };
    let shared = current.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    if shared <= 1 {
        return path.to_owned();
    }
    let ups = current.components().skip(shared).map(|_| Component::ParentDir);
    ups.chain(path.components().skip(shared)).collect()
}

/// `folder`, or `.` if it is empty, which is how a relative path names the current folder.
pub fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
