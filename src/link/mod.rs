//! Links objects with the runtime and the C library, through lld, in this process.

use std::path::{Path, PathBuf};

use crate::diagnostics::{Code, Diagnostic};
use crate::target::Target;

#[derive(Clone, Debug)]
pub struct Options {
    pub target: Target,
    pub sysroot: Option<PathBuf>,
    /// The executable needs no loader.
    pub is_static: bool,
    /// Keeps DWARF, and prints the call stack in a panic.
    pub debug_info: bool,
    /// `.o`, `.a` and `.so` files.
    pub files: Vec<PathBuf>,
    /// The names after `-l`.
    pub libraries: Vec<String>,
    /// The folders after `-L`.
    pub library_folders: Vec<PathBuf>,
}

#[derive(Debug)]
pub enum LinkError {
    /// Nothing defines these symbols. [`undefined_symbol`] words the error for each.
    Undefined(Vec<String>),
    Other(Box<Diagnostic>),
}

/// What this machine has for a target.
#[derive(Clone, Debug)]
pub struct Support {
    /// The compiler was built with the target's runtime. Without it, nothing links.
    pub has_runtime: bool,
    /// The folder that holds the target's loader and C library, as `qemu -L` wants it.
    pub library_root: Option<PathBuf>,
    /// `--static` works.
    pub has_static_libc: bool,
}

pub fn support(_target: Target, _sysroot: Option<&Path>) -> Support {
    Support { has_runtime: false, library_root: None, has_static_libc: false }
}

/// Links the program's objects and returns the executable's bytes. It leaves no file behind.
pub fn link(_objects: &[Vec<u8>], _options: &Options) -> Result<Vec<u8>, LinkError> {
    Err(LinkError::Other(Box::new(Diagnostic::placeless(Code::Internal, "cannot link"))))
}

/// E0004 for a symbol, at the declaration that names it if there is one.
pub fn undefined_symbol(symbol: &str, declaration: Option<crate::source::Span>) -> Diagnostic {
    let message = format!("undefined symbol `{symbol}`");
    match declaration {
        Some(span) => Diagnostic::new(Code::Link, span, message),
        None => Diagnostic::placeless(Code::Link, message),
    }
}
