//! Finds and inspects the user's objects and libraries. lld's own complaints are cryptic, and a
//! truncated file leaves it in no state to link again.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use object::read::archive::ArchiveFile;
use object::{Architecture, Object, ObjectSection, ReadCache, ReadRef};

use super::lld::Command;
use super::system::System;
use super::{Linked, Options, errors};
use crate::target::Target;

/// Since glibc 2.34 these are all in the C library itself.
const PARTS_OF_LIBC: [&str; 6] = ["c", "pthread", "dl", "rt", "util", "anl"];

/// Why a file cannot be linked.
pub(super) enum Unfit {
    Unreadable(io::Error),
    OtherArchitecture(Architecture),
    Damaged,
    /// A shared library, in a static link.
    Shared,
}

pub(super) fn architecture(target: Target) -> Architecture {
    match target {
        Target::X86_64 => Architecture::X86_64,
        Target::Aarch64 => Architecture::Aarch64,
    }
}

pub(super) fn add(command: &mut Command, system: &System, options: &Options) -> Linked {
    for file in &options.files {
        inspect(file, options).map_err(|unfit| errors::unfit_file(file, &unfit, options.target))?;
    }
    command.files(&options.files);
    for name in options.libraries.iter().filter(|name| !PARTS_OF_LIBC.contains(&name.as_str())) {
        let path = find_library(name, system, options)?;
        // A library with no name of its own is known to the loader as it is named to lld. So lld
        // gets only the file's name, wherever its own search would end at the same file.
        let file = path.file_name().unwrap_or_default();
        let found = folders(system, options).map(|folder| folder.join(file)).find(|it| it.exists());
        match found {
            Some(found) if found == path => command.flag_with("-l:", file),
            _ => command.files(&[path]),
        }
    }
    Ok(())
}

fn folders<'a>(system: &'a System, options: &'a Options) -> impl Iterator<Item = &'a PathBuf> {
    options.library_folders.iter().chain(system.folders())
}

/// Searches as a C compiler does, and then for a library whose development files are missing.
fn find_library(name: &str, system: &System, options: &Options) -> Linked<PathBuf> {
    let names: Vec<PathBuf> = match name.strip_prefix(':') {
        Some(file) => vec![file.into()],
        None if options.is_static => vec![format!("lib{name}.a").into()],
        None => vec![format!("lib{name}.so").into(), format!("lib{name}.a").into()],
    };
    let usual = folders(system, options).flat_map(|folder| names.iter().map(|it| folder.join(it)));
    let of_gcc = names.iter().filter_map(|name| system.find_of_gcc(name));
    let versioned = folders(system, options).filter_map(|folder| newest_version(folder, name));
    let mut skipped = None;
    let candidates = usual.chain(of_gcc).chain(versioned);
    for path in candidates.map(|path| system.resolve(path)).filter(|it| it.is_file()) {
        match inspect(&path, options) {
            Ok(()) => return Ok(path),
            Err(unfit @ (Unfit::OtherArchitecture(_) | Unfit::Shared)) => {
                skipped.get_or_insert((path, unfit));
            }
            Err(unfit) => return Err(errors::unfit_file(&path, &unfit, options.target).into()),
        }
    }
    let searched: Vec<_> = folders(system, options).collect();
    Err(errors::library_not_found(name, &searched, skipped, options).into())
}

/// The folder's `libNAME.so.N` with the highest N.
fn newest_version(folder: &Path, name: &str) -> Option<PathBuf> {
    let prefix = format!("lib{name}.so.");
    let versions = fs::read_dir(folder).ok()?.flatten().filter_map(|entry| {
        let version: u32 = entry.file_name().to_str()?.strip_prefix(&prefix)?.parse().ok()?;
        Some((version, entry.path()))
    });
    versions.max().map(|(_, path)| path)
}

/// Whether a file of the system is there, and is not another architecture's. It reads little.
pub(super) fn is_for(path: &Path, target: Target) -> bool {
    const MACHINE_OFFSET: usize = 18;
    let mut header = [0; MACHINE_OFFSET + 2];
    let machine: u16 = match target {
        Target::X86_64 => 62,
        Target::Aarch64 => 183,
    };
    File::open(path).and_then(|mut file| file.read_exact(&mut header)).is_ok()
        && (!header.starts_with(b"\x7fELF") || header[MACHINE_OFFSET..] == machine.to_le_bytes())
}

fn inspect(path: &Path, options: &Options) -> Result<(), Unfit> {
    let mut start = Vec::new();
    let mut file = File::open(path).map_err(Unfit::Unreadable)?;
    file.by_ref().take(64).read_to_end(&mut start).map_err(Unfit::Unreadable)?;
    let data = ReadCache::new(file);
    if start.starts_with(b"!<arch>\n") {
        for member in ArchiveFile::parse(&data).map_err(|_| Unfit::Damaged)?.members() {
            let member = member.and_then(|it| it.data(&data)).map_err(|_| Unfit::Damaged)?;
            if member.starts_with(b"\x7fELF") {
                inspect_object(member, options)?;
            }
        }
        return Ok(());
    }
    let is_script = !start.is_empty() && !start.contains(&0) && !start.starts_with(b"\x7fELF");
    if is_script || start.starts_with(b"!<thin>\n") {
        Ok(())
    } else {
        inspect_object(&data, options)
    }
}

fn inspect_object<'data>(data: impl ReadRef<'data>, options: &Options) -> Result<(), Unfit> {
    let file = object::File::parse(data).map_err(|_| Unfit::Damaged)?;
    let size = data.len().map_err(|()| Unfit::Damaged)?;
    let mut ranges = file.sections().filter_map(|section| section.file_range());
    if file.architecture() != architecture(options.target) {
        Err(Unfit::OtherArchitecture(file.architecture()))
    } else if ranges.any(|(start, length)| start.saturating_add(length) > size) {
        Err(Unfit::Damaged)
    } else if options.is_static && file.kind() == object::ObjectKind::Dynamic {
        Err(Unfit::Shared)
    } else {
        Ok(())
    }
}
