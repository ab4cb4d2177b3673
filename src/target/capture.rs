//! Stands between LLVM's tools and the outside: they read paths, and write to standard streams.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::fd::{AsFd, AsRawFd, FromRawFd, OwnedFd, RawFd};
use std::path::PathBuf;

/// A file with a path but on no disk, so that no interruption can leave it behind.
pub struct MemoryFile(File);

impl MemoryFile {
    pub fn new(contents: &[u8]) -> io::Result<MemoryFile> {
        // SAFETY: the name is a C string.
        let descriptor = unsafe { libc::memfd_create(c"flang".as_ptr(), libc::MFD_CLOEXEC) };
        if descriptor < 0 {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the descriptor is new, and nothing else owns it.
        let mut file = unsafe { File::from_raw_fd(descriptor) };
        file.write_all(contents)?;
        Ok(MemoryFile(file))
    }

    pub fn path(&self) -> PathBuf {
        format!("/proc/self/fd/{}", self.0.as_raw_fd()).into()
    }
}

/// What an action returned, and what it wrote to the standard streams.
pub struct Captured<T> {
    pub outcome: T,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

/// A process has one set of standard streams, so captures take turns. Rust's own writers, such as
/// a progress bar, wait instead of being captured.
pub fn capture<T>(action: impl FnOnce() -> T) -> io::Result<Captured<T>> {
    let (stderr, stdout) = (io::stderr().lock(), io::stdout().lock());
    let (output, messages) = (MemoryFile::new(&[])?, MemoryFile::new(&[])?);
    let redirections = (Redirection::new(&stdout, &output)?, Redirection::new(&stderr, &messages)?);
    let outcome = action();
    drop(redirections);
    let stderr = String::from_utf8_lossy(&fs::read(messages.path())?).into_owned();
    Ok(Captured { outcome, stdout: fs::read(output.path())?, stderr })
}

/// Sends a stream to a file until it is dropped.
struct Redirection {
    stream: RawFd,
    original: OwnedFd,
}

impl Redirection {
    fn new(stream: &impl AsFd, to: &MemoryFile) -> io::Result<Redirection> {
        let (original, stream) = (stream.as_fd().try_clone_to_owned()?, stream.as_fd().as_raw_fd());
        // SAFETY: both descriptors are open, and both stay open.
        unsafe { libc::dup2(to.0.as_raw_fd(), stream) };
        Ok(Redirection { stream, original })
    }
}

impl Drop for Redirection {
    fn drop(&mut self) {
        // SAFETY: both descriptors are open, and both stay open.
        unsafe { libc::dup2(self.original.as_raw_fd(), self.stream) };
    }
}
