//! Links objects with the runtime and the C library, through lld, in this process.

mod errors;
mod inputs;
mod lld;
mod runtime;
mod stub;
mod system;

use std::path::{Path, PathBuf};

pub use self::errors::undefined_symbol;
use self::lld::Command;
use self::system::System;
use crate::diagnostics::Diagnostic;
use crate::source::or_current;
use crate::target::Target;

#[derive(Clone, Debug)]
pub struct Options {
    pub target: Target,
    pub sysroot: Option<PathBuf>,
    /// The executable needs no loader.
    pub is_static: bool,
    /// Keeps DWARF, and prints the call stack in a panic.
    pub debug_info: bool,
    /// The loader is told to look for shared libraries in the folders that they were linked from.
    pub runs_in_place: bool,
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

impl From<Diagnostic> for LinkError {
    fn from(diagnostic: Diagnostic) -> LinkError {
        LinkError::Other(Box::new(diagnostic))
    }
}

type Linked<T = ()> = Result<T, LinkError>;

pub fn support(target: Target, sysroot: Option<&Path>) -> Support {
    let system = System::new(target, sysroot);
    Support {
        has_runtime: runtime::exists(target),
        library_root: system.library_root(),
        has_static_libc: system.static_libc().is_ok(),
    }
}

/// Links the program's objects and returns the executable's bytes. It leaves no file behind.
pub fn link(objects: &[Vec<u8>], options: &Options) -> Result<Vec<u8>, LinkError> {
    link_on(&System::new(options.target, options.sysroot.as_deref()), objects, options)
}

fn link_on(system: &System, objects: &[Vec<u8>], options: &Options) -> Linked<Vec<u8>> {
    let runtime = runtime::objects_for(objects, options)?;
    let mut command = Command::default();
    command.flags(["--entry=flang_start", "--gc-sections", "--eh-frame-hdr", "-znow", "-O0"]);
    if !options.debug_info {
        command.flags(["--strip-debug"]);
    }
    if let Some(root) = system.root_for_scripts() {
        command.flag_with("--sysroot=", root);
    }
    for folder in options.library_folders.iter().chain(system.folders()) {
        command.flag_with("-L", folder);
    }
    let add_program = |command: &mut Command| {
        command.objects(objects.iter().map(Vec::as_slice).chain(runtime))?;
        inputs::add(command, system, options)
    };
    if options.is_static {
        link_static(&mut command, system, add_program)?;
    } else {
        link_dynamic(&mut command, system, options, add_program)?;
    }
    command.run()
}

fn link_static(
    command: &mut Command,
    system: &System,
    add_program: impl FnOnce(&mut Command) -> Linked,
) -> Linked {
    let libc = system.static_libc()?;
    // The unused `_start` of `crt1.o` names `main`, and a symbol of that name would mislead gdb.
    command.flags(["-static", "--wrap=main", "--defsym=__wrap_main=flang_start"]);
    command.files(&libc.first);
    add_program(command)?;
    command.files(&libc.last);
    Ok(())
}

fn link_dynamic(
    command: &mut Command,
    system: &System,
    options: &Options,
    add_program: impl FnOnce(&mut Command) -> Linked,
) -> Linked {
    let libc = system.shared_libc()?;
    command.flags(["-pie"]);
    command.flag_with("--dynamic-linker=", options.target.loader());
    if options.runs_in_place {
        let beside_files = options.files.iter().filter_map(|file| file.parent()).map(or_current);
        let folders = options.library_folders.iter().map(PathBuf::as_path).chain(beside_files);
        for folder in folders.filter_map(|folder| folder.canonicalize().ok()) {
            command.flag_with("--rpath=", folder);
        }
    }
    add_program(command)?;
    match libc {
        Some(libc) => command.files(&[libc]),
        None => stub::add(command, options.target)?,
    }
    if !(options.files.is_empty() && options.libraries.is_empty()) {
        command.flags(["--as-needed"]);
        command.files(&system.c_compiler_support());
    }
    Ok(())
}
