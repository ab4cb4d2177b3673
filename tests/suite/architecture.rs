//! Which module may use which, as `docs/architecture.md` draws it.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::support::{files_under, repository};

/// A module may use whatever its arrows reach, directly or not.
const ARROWS: &[(&str, &[&str])] = &[
    ("cli", &["driver", "lsp"]),
    ("lsp", &["ide"]),
    ("ide", &["sema", "format", "project"]),
    ("driver", &["doc", "format", "sema", "lower", "llvm", "link", "project"]),
    ("doc", &["sema"]),
    ("lower", &["sema", "mir"]),
    ("sema", &["syntax", "layout", "cores"]),
    ("format", &["syntax"]),
    ("project", &["syntax"]),
    ("syntax", &["diagnostics"]),
    ("llvm", &["target"]),
    ("link", &["target"]),
    ("target", &["mir"]),
    ("mir", &["diagnostics", "layout"]),
    ("diagnostics", &["source"]),
    ("cores", &[]),
    ("layout", &[]),
    ("source", &[]),
];

/// Text that may stand in one module alone.
const MONOPOLIES: &[(&str, &[&str])] = &[
    ("llvm", &["inkwell::", "llvm_sys::"]),
    ("link", &["lld_sys::"]),
    ("lsp", &["lsp_types::", "lsp_server::"]),
    ("diagnostics", &["ariadne::"]),
    ("cli", &["clap::", "print!(", "println!(", "process::exit", "low_level::exit"]),
];

struct File {
    module: String,
    path: PathBuf,
    /// Without comments and unit tests.
    code: String,
}

fn module_files() -> Vec<File> {
    let root = repository("src");
    let read = |path: PathBuf| {
        let module =
            path.strip_prefix(&root).unwrap().parent()?.iter().next()?.to_str()?.to_owned();
        let text = fs::read_to_string(&path).ok()?;
        let code = text.split("#[cfg(test)]\nmod tests {").next()?.lines();
        let code = code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>();
        Some(File { module, code: code.join("\n"), path })
    };
    let paths = files_under(&root).into_iter();
    let paths =
        paths.filter(|path| path.extension() == Some("rs".as_ref()) && !path.ends_with("tests.rs"));
    paths.filter_map(read).collect()
}

fn reach(module: &str) -> BTreeSet<&'static str> {
    let (name, arrows) =
        ARROWS.iter().find(|(name, _)| *name == module).expect("a module on the map");
    arrows.iter().flat_map(|next| reach(next)).chain([*name]).collect()
}

/// The first word of each path that starts at the crate's root, also inside `crate::{..}`.
fn used_modules(code: &str, root: &str) -> Vec<String> {
    let first_word = |text: &str| {
        text.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    let mut modules = Vec::new();
    for path in code.split(root).skip(1) {
        modules.push(first_word(path));
        let mut depth = 0;
        for (at, character) in path.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (0, _) => break,
                (1, '{' | ',') => modules.push(first_word(&path[at + 1..])),
                _ => {}
            }
        }
    }
    modules.retain(|word: &String| ARROWS.iter().any(|(name, _)| name == word));
    modules
}

#[test]
fn the_scan_finds_plain_grouped_and_inline_paths() {
    let code = "use crate::sema::{a, link};\nuse crate::{lower::{b, cli}, mir};\ncrate::llvm::c();";
    assert_eq!(used_modules(code, "crate::"), ["sema", "lower", "mir", "llvm"]);
}

#[test]
fn no_import_goes_against_an_arrow() {
    let mut faults = Vec::new();
    for File { module, path, code } in module_files() {
        let depth = path.strip_prefix(repository("src")).unwrap().iter().count();
        let climb = "super::".repeat(depth - usize::from(path.ends_with("mod.rs")));
        let allowed = reach(&module);
        let used = [used_modules(&code, "crate::"), used_modules(&code, &climb)].concat();
        let forbidden = used.into_iter().filter(|used| !allowed.contains(used.as_str()));
        faults.extend(forbidden.map(|used| format!("{} uses {used}", path.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_outside_concern_stays_in_its_module() {
    let mut faults = Vec::new();
    for File { module, path, code } in module_files() {
        let foreign = MONOPOLIES.iter().filter(|(owner, _)| *owner != module).flat_map(|it| it.1);
        // A message may quote another language's `println!(`.
        let is_used = |text: &&&str| {
            let is_unquoted = |before: &str| !before.contains('"');
            code.lines().any(|line| line.split_once(**text).is_some_and(|it| is_unquoted(it.0)))
        };
        faults.extend(foreign.filter(is_used).map(|text| format!("{} has {text}", path.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
