//! Stands in for the target's C library where this machine has none.
//!
//! The executable names `libc.so.6` and leaves its symbols for the loader to find. A symbol with no
//! version gets glibc's oldest, so the stub defines, with today's version, those that have changed.

use std::io;

use object::write::{Object, StandardSection, Symbol, SymbolSection};
use object::{BinaryFormat, Endianness, SymbolFlags, SymbolKind, SymbolScope};

use super::lld::Command;
use super::{Linked, inputs};
use crate::target::Target;

/// Versions, each with the functions whose oldest version behaves differently.
fn changed_functions(target: Target) -> &'static [(&'static str, &'static str)] {
    match target {
        Target::X86_64 => &[
            ("GLIBC_2.3", "realpath"),
            (
                "GLIBC_2.3.2",
                "pthread_cond_broadcast pthread_cond_destroy pthread_cond_init \
                 pthread_cond_signal pthread_cond_timedwait pthread_cond_wait",
            ),
            ("GLIBC_2.3.3", "nftw nftw64"),
            ("GLIBC_2.3.4", "regexec sched_getaffinity sched_setaffinity"),
            ("GLIBC_2.14", "memcpy"),
            ("GLIBC_2.15", "posix_spawn posix_spawnp"),
            ("GLIBC_2.22", "fmemopen"),
            ("GLIBC_2.24", "quick_exit"),
            ("GLIBC_2.27", "glob glob64"),
            (
                "GLIBC_2.34",
                "__libc_start_main lio_listio lio_listio64 pthread_attr_getaffinity_np \
                 pthread_attr_setaffinity_np pthread_getaffinity_np pthread_kill \
                 pthread_setaffinity_np timer_create timer_delete timer_getoverrun timer_gettime \
                 timer_settime",
            ),
        ],
        Target::Aarch64 => &[
            ("GLIBC_2.22", "fmemopen"),
            ("GLIBC_2.24", "quick_exit"),
            ("GLIBC_2.27", "glob glob64"),
            ("GLIBC_2.34", "__libc_start_main pthread_kill"),
        ],
    }
}

pub(super) fn add(command: &mut Command, target: Target) -> Linked {
    let stub = command.memory_file(&shared_library(target)?)?;
    command.files(&[stub]);
    command.flags(["--unresolved-symbols=ignore-all"]);
    Ok(())
}

fn shared_library(target: Target) -> Linked<Vec<u8>> {
    let mut object =
        Object::new(BinaryFormat::Elf, inputs::architecture(target), Endianness::Little);
    let text = object.section_id(StandardSection::Text);
    object.append_section_data(text, &[0; 4], 4);
    let mut script = String::new();
    for (version, names) in changed_functions(target) {
        script += &format!("{version} {{ {}; }};\n", names.replace(' ', "; "));
        for name in names.split(' ') {
            object.add_symbol(Symbol {
                name: name.into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Text,
                scope: SymbolScope::Dynamic,
                weak: false,
                section: SymbolSection::Section(text),
                flags: SymbolFlags::None,
            });
        }
    }
    let mut command = Command::default();
    command.flags(["-shared", "--soname=libc.so.6"]);
    let script = command.memory_file(script.as_bytes())?;
    command.flag_with("--version-script=", script);
    command.objects([&*object.write().map_err(io::Error::other)?])?;
    command.run()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    use crate::link::system::System;
    use crate::link::{Options, link_on};
    use crate::target::Target;

    /// On x86-64 the oldest `realpath` refuses a null buffer.
    const PROGRAM: &str = "char *realpath(const char *, char *); int puts(const char *);
        int flang_main(void) { puts(realpath(\"/.\", 0)); return 7; }";

    #[test]
    fn a_program_that_was_linked_with_no_c_library_runs_with_todays() {
        let folder = tempfile::tempdir().unwrap();
        let (source, program) = (folder.path().join("main.c"), folder.path().join("main"));
        fs::write(&source, PROGRAM).unwrap();
        for target in Target::ALL {
            let mut clang = Command::new("clang-22");
            clang.arg(format!("--target={}", target.triple())).args(["-fPIC", "-c", "-o-"]);
            let object = clang.arg(&source).output().expect("install clang-22").stdout;
            let options = Options {
                target,
                sysroot: None,
                is_static: false,
                debug_info: true,
                runs_in_place: false,
                files: Vec::new(),
                libraries: Vec::new(),
                library_folders: Vec::new(),
            };
            fs::write(&program, link_on(&System::bare(target), &[object], &options).unwrap())
                .unwrap();
            fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();

            let mut emulator = Command::new(format!("qemu-{}", target.architecture()));
            emulator.arg("-L").arg(System::new(target, None).library_root().unwrap());
            let output = emulator.arg(&program).output().expect("install qemu-user");
            assert_eq!(
                (output.status.code(), &*output.stdout),
                (Some(7), &b"/\n"[..]),
                "{output:?}"
            );
        }
    }
}
