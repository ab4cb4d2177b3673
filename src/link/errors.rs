//! The wording of each way in which a link can fail.

use std::io;
use std::path::{Path, PathBuf};

use indexmap::IndexSet;
use object::Architecture;

use super::inputs::Unfit;
use super::{LinkError, Options};
use crate::diagnostics::{Code, Diagnostic};
use crate::source::Span;
use crate::target::Target;

/// E0004 for a symbol, at the declaration that names it if there is one.
pub fn undefined_symbol(symbol: &str, declaration: Option<Span>) -> Diagnostic {
    let message = format!("undefined symbol `{symbol}`");
    let supply = "link what defines it: `-l NAME` for a library, or an `.o`, `.a` or `.so` file";
    match declaration {
        Some(span) => Diagnostic::new(Code::Link, span, message)
            .label("nothing that is linked defines this function")
            .help(format!("check the spelling, or {supply}")),
        None => Diagnostic::placeless(Code::Link, message)
            .note("an object or library that is linked needs it")
            .help(supply),
    }
}

/// Reads lld's output, where an error is a line with `error: ` and then lines of `>>> details`.
pub(super) fn from_messages(messages: &str) -> LinkError {
    let errors = || messages.lines().filter_map(|line| Some(line.split_once("error: ")?.1));
    let undefined = ["undefined symbol: ", "undefined hidden symbol: ", "undefined reference: "];
    let symbols = |prefixes: &[&str]| -> IndexSet<&str> {
        errors().filter_map(|error| prefixes.iter().find_map(|it| error.strip_prefix(it))).collect()
    };
    let (undefined, duplicates) = (symbols(&undefined), symbols(&["duplicate symbol: "]));
    if !undefined.is_empty() {
        return LinkError::Undefined(undefined.into_iter().map(str::to_owned).collect());
    }
    let first = errors().next().unwrap_or("the linker gave no reason");
    let error = |message: &str| Diagnostic::placeless(Code::Link, message);
    LinkError::from(if let Some(symbol) = duplicates.first() {
        error(&format!("the symbol `{symbol}` is defined more than once"))
            .help("link only one of the objects that define it")
    } else if first.contains("out of range") {
        error("the program's code and constants take more than 2 GB")
            .help("allocate its largest arrays when it runs")
    } else if first.contains("recompile with -fPIC") {
        let object =
            messages.lines().rev().find_map(|line| line.strip_prefix(">>> ")?.split_once(":("));
        error(&format!(
            "`{}` is not position-independent code",
            object.map_or("an object", |it| it.0.trim())
        ))
        .help("compile it with `-fPIC`, or link with `--static`")
    } else {
        error("linking failed").note(first)
    })
}

pub(super) fn cannot_run(error: &io::Error) -> Diagnostic {
    Diagnostic::placeless(Code::Link, format!("cannot run the linker: {error}"))
        .note("it needs free memory, and `/proc` mounted")
}

pub(super) fn no_runtime(target: Target) -> Diagnostic {
    let triple = target.triple();
    Diagnostic::placeless(
        Code::Target,
        format!("this compiler was built with no runtime for {triple}"),
    )
    .help(format!("run `rustup target add {triple}`, then install flang again"))
}

pub(super) fn bad_sysroot(root: &Path, target: Target) -> Diagnostic {
    let shown = root.display();
    let message = match root.is_dir() {
        true => format!("the sysroot `{shown}` has no C library for {}", target.triple()),
        false => format!("the sysroot `{shown}` is not a folder"),
    };
    Diagnostic::placeless(Code::Target, message)
        .note(format!("a sysroot has `libc.so.6` in `lib`, `lib64` or `lib/{}`, or in one of those under `usr`", target.multiarch()))
        .help("name the root of the target's file system, or leave `--sysroot` out")
}

pub(super) fn no_static_libc(file: &str, target: Target, sysroot: Option<&Path>) -> Diagnostic {
    let place =
        sysroot.map_or("on this machine".to_owned(), |root| format!("in `{}`", root.display()));
    let message =
        format!("`--static` needs `{file}` for {}, which is not {place}", target.triple());
    let cross = match Target::host() == Some(target) || sysroot.is_some() {
        true => String::new(),
        false => format!("-{}-cross", target.debian_architecture()),
    };
    let install = format!("`apt-get install libc6-dev{cross} libgcc-12-dev{cross}`");
    let there = if sysroot.is_some() { " in the sysroot" } else { "" };
    Diagnostic::placeless(Code::Target, message)
        .help(format!("install it{there} (on Debian, {install}), or leave `--static` out"))
}

fn describe(path: &Path, unfit: &Unfit, target: Target) -> String {
    let shown = path.display();
    match unfit {
        Unfit::Unreadable(error) => format!("cannot read `{shown}`: {error}"),
        Unfit::OtherArchitecture(found) => {
            let found = match found {
                Architecture::X86_64 => "x86_64",
                Architecture::Aarch64 => "aarch64",
                _ => "another architecture",
            };
            format!("`{shown}` is for {found}, but the target is {}", target.architecture())
        }
        Unfit::Damaged => format!("`{shown}` is not an ELF object or library, or is cut short"),
        Unfit::Shared => format!("`{shown}` is a shared library, which `--static` cannot link"),
    }
}

pub(super) fn unfit_file(path: &Path, unfit: &Unfit, target: Target) -> Diagnostic {
    let rebuild =
        format!("build it again, for example with `clang --target={} -c`", target.multiarch());
    Diagnostic::placeless(Code::Link, describe(path, unfit, target)).help(match unfit {
        Unfit::Unreadable(_) => "check the path",
        Unfit::OtherArchitecture(_) | Unfit::Damaged => &rebuild,
        Unfit::Shared => "give its `.a` file, or leave `--static` out",
    })
}

pub(super) fn library_not_found(
    name: &str,
    folders: &[&PathBuf],
    skipped: Option<(PathBuf, Unfit)>,
    options: &Options,
) -> Diagnostic {
    let target = options.target;
    let message = format!("cannot find the library `{name}` for {}", target.triple());
    let mut diagnostic = Diagnostic::placeless(Code::Link, message);
    if let Some((path, unfit)) = skipped {
        diagnostic = diagnostic.note(describe(&path, &unfit, target));
    }
    if !folders.is_empty() {
        let folders: Vec<_> = folders.iter().map(|folder| folder.display().to_string()).collect();
        let files = match name.strip_prefix(':') {
            Some(file) => file.to_owned(),
            None if options.is_static => format!("lib{name}.a"),
            None => format!("lib{name}.so or lib{name}.a"),
        };
        diagnostic = diagnostic.note(format!("looked for {files} in {}", folders.join(", ")));
    }
    if let Some(bare) = name.strip_prefix("lib").and_then(|it| it.split('.').next()) {
        return diagnostic.help(format!("leave out `lib` and the file's ending: `-l {bare}`"));
    }
    let debian = target.debian_architecture();
    let package = match (Target::host() == Some(target), name) {
        (true, "m" | "resolv") => "libc6-dev".to_owned(),
        (false, "m" | "resolv") => format!("libc6-dev-{debian}-cross"),
        (true, _) => format!("lib{name}-dev"),
        (false, _) => format!("lib{name}-dev:{debian}"),
    };
    diagnostic.help(format!(
        "install its development package (on Debian, often `{package}`), \
         or name its folder with `-L DIR`"
    ))
}
