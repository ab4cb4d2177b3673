//! `flang init`: a new project that builds and has a passing test.

use std::fs;
use std::io;
use std::path::Path;

use super::interrupts::Deferral;
use super::{Result, file_error};
use crate::diagnostics::{Code, Diagnostic};
use crate::project::{Kind, MANIFEST_FILE, check_name};

const MAIN: &str = r#"import std.test

fn greeting() String {
    return "Hello, world!"
}

pub fn main() {
    println(greeting())
}

test "the greeting is friendly" {
    assert_eq(greeting(), "Hello, world!", "it should greet the world")
}
"#;

const LIBRARY: &str = r#"import std.test

/// The sum of two numbers.
pub fn add(a: i32, b: i32) i32 {
    return a + b
}

test "two and two make four" {
    assert_eq(add(2, 2), 4, "it should add")
}
"#;

/// Makes a project in a new folder, named after it. On a failure nothing is left.
pub fn init(folder: &Path, kind: Kind) -> Result<()> {
    let name = folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy();
    check_name(&name).map_err(|rule| {
        Diagnostic::placeless(Code::Project, format!("`{name}` cannot name a project")).note(rule)
    })?;
    let _until_whole_or_removed = Deferral::begin();
    fs::create_dir(folder).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => Diagnostic::placeless(
            Code::FileAccess,
            format!("`{}` exists already", folder.display()),
        )
        .help("`flang init` makes a new folder: choose another name"),
        _ => file_error("make the folder", folder, &error),
    })?;
    fill(folder, &name, kind).map_err(|error| {
        _ = fs::remove_dir_all(folder);
        file_error("write in", folder, &error).into()
    })
}

fn fill(folder: &Path, name: &str, kind: Kind) -> io::Result<()> {
    let (kind, root, source) = match kind {
        Kind::Executable => ("exe", "src/main.f", MAIN),
        Kind::Library => ("lib", "src/lib.f", LIBRARY),
    };
    let manifest = format!(
        "[project]\nname = \"{name}\"\nversion = \"0.1.0\"\nkind = \"{kind}\"\n\n[dependencies]\n"
    );
    fs::create_dir(folder.join("src"))?;
    fs::write(folder.join(root), source)?;
    fs::write(folder.join(".gitignore"), "/build/\n")?;
    fs::write(folder.join(MANIFEST_FILE), manifest)
}
