//! Runs lld. Its inputs and output are files in memory, and its messages never reach the user raw.

use std::ffi::{CString, OsStr, OsString};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

use super::{LinkError, Linked, errors};
use crate::target::{MemoryFile, capture};

/// Below this many bytes of objects, starting threads costs more than it saves.
const PARALLEL_INPUT_SIZE: usize = 4 << 20;

/// Each file in memory holds a descriptor, and a process may have as few as 1,024.
const MAX_SEPARATE_OBJECTS: usize = 64;

// With recovery on, an error that lld calls fatal fails the link instead of ending the process.
// LLVM's C interface does not reach these two static members of `llvm::CrashRecoveryContext`.
unsafe extern "C" {
    #[link_name = "_ZN4llvm20CrashRecoveryContext6EnableEv"]
    fn enable_crash_recovery();
    #[link_name = "_ZN4llvm20CrashRecoveryContext7DisableEv"]
    fn disable_crash_recovery();
}

#[derive(Default)]
pub(super) struct Command {
    arguments: Vec<OsString>,
    /// Kept open until the link is over.
    memory_files: Vec<MemoryFile>,
    input_size: usize,
}

impl Command {
    pub fn flags<const N: usize>(&mut self, flags: [&str; N]) {
        self.arguments.extend(flags.map(OsString::from));
    }

    pub fn flag_with(&mut self, flag: &str, value: impl AsRef<OsStr>) {
        self.arguments.push([flag.as_ref(), value.as_ref()].join(OsStr::new("")));
    }

    pub fn files(&mut self, paths: &[PathBuf]) {
        for path in paths {
            // lld would read a name that starts with one of these as something else.
            let is_ambiguous = matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..]);
            self.flag_with(if is_ambiguous { "./" } else { "" }, path);
        }
    }

    /// The path of a file with these contents, which lasts as long as the command.
    pub fn memory_file(&mut self, contents: &[u8]) -> io::Result<PathBuf> {
        let file = MemoryFile::new(contents)?;
        let path = file.path();
        self.input_size += contents.len();
        self.memory_files.push(file);
        Ok(path)
    }

    pub fn objects<'a>(&mut self, objects: impl IntoIterator<Item = &'a [u8]>) -> Linked {
        let objects: Vec<_> = objects.into_iter().collect();
        if objects.len() > MAX_SEPARATE_OBJECTS {
            let archive = self.memory_file(&archive(&objects))?;
            self.flags(["--whole-archive"]);
            self.files(&[archive]);
            self.flags(["--no-whole-archive"]);
            return Ok(());
        }
        for object in objects {
            let path = self.memory_file(object)?;
            self.files(&[path]);
        }
        Ok(())
    }

    pub fn run(mut self) -> Linked<Vec<u8>> {
        self.flags(["--output=-", "--error-limit=0", "--no-demangle", "--color-diagnostics=never"]);
        if self.input_size < PARALLEL_INPUT_SIZE {
            self.flags(["--threads=1"]);
        }
        let arguments = std::iter::once("ld.lld".into()).chain(self.arguments);
        let arguments: Result<Vec<_>, _> =
            arguments.map(|it| CString::new(it.into_vec())).collect();
        let arguments = arguments.map_err(io::Error::from)?;
        let pointers: Vec<_> = arguments.iter().map(|argument| argument.as_ptr()).collect();
        // SAFETY: the arguments are C strings. lld has global state, but captures take turns.
        let link = || unsafe {
            enable_crash_recovery();
            let answer = lld_sys::LLDELFLink(pointers.as_ptr(), pointers.len());
            disable_crash_recovery();
            answer
        };
        let captured = capture(link)?;
        // The function returns a C++ `bool`, which its binding declares as an `int`.
        if captured.outcome & 0xff == 0 {
            return Err(errors::from_messages(&captured.stderr));
        }
        Ok(captured.stdout)
    }
}

/// An `ar` file with no index, which lld does not need.
fn archive(objects: &[&[u8]]) -> Vec<u8> {
    let mut archive = b"!<arch>\n".to_vec();
    for object in objects {
        let header =
            format!("{:16}{:<12}{:<6}{:<6}{:<8}{:<10}`\n", "unit.o/", 0, 0, 0, 644, object.len());
        archive.extend(header.bytes());
        archive.extend_from_slice(object);
        archive.resize(archive.len().next_multiple_of(2), b'\n');
    }
    archive
}

impl From<io::Error> for LinkError {
    fn from(error: io::Error) -> LinkError {
        errors::cannot_run(&error).into()
    }
}
