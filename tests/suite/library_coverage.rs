//! Proves that `tests/library` reaches the whole library, since a body that nothing reaches is
//! never type-checked.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use rayon::prelude::*;

use crate::support::{Run, files_under, flang, programs_under, repository};

/// Each file of the library, by its path below `stdlib`.
fn library_files() -> BTreeMap<String, String> {
    let root = repository("stdlib");
    let read = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&root).unwrap().display().to_string();
        (name, fs::read_to_string(path).unwrap())
    };
    files_under(&root).into_iter().map(read).collect()
}

/// A `pub` function. Its signature is on one line here, and ends before its result type.
struct Function {
    file: String,
    line: usize,
    signature: String,
}

fn public_functions() -> Vec<Function> {
    let mut functions = Vec::new();
    for (file, text) in library_files() {
        let lines: Vec<&str> = text.lines().collect();
        for (index, line) in lines.iter().enumerate() {
            let mut words = line.split(' ').filter(|word| !word.starts_with('#'));
            if (words.next(), words.next()) == (Some("pub"), Some("fn")) {
                let signature = signature_of(&lines[index..]);
                functions.push(Function { file: file.clone(), line: index + 1, signature });
            }
        }
    }
    assert!(functions.len() > 500, "only {} functions were recognized", functions.len());
    functions
}

fn signature_of(lines: &[&str]) -> String {
    let first = lines[0].split_once("fn ").unwrap().1;
    let characters = first.chars().chain(lines[1..].iter().flat_map(|line| line.trim().chars()));
    let (mut signature, mut depth) = (String::new(), 0);
    for character in characters {
        signature.push(character);
        depth += i32::from(character == '(') - i32::from(character == ')');
        if character == ')' && depth == 0 {
            break;
        }
    }
    signature
}

/// The file and line in a MIR comment such as `// reached fn push at stdlib/std/list.f:12:8`.
fn reached_place(line: &str) -> Option<(String, usize)> {
    let (_, place) = line.strip_prefix("// reached ")?.rsplit_once(" at ")?;
    let mut parts = place.split(':');
    Some((parts.next()?.to_owned(), parts.next()?.parse().ok()?))
}

#[test]
fn every_public_function_is_lowered_by_a_test() {
    let lower = |program| {
        let mir = flang().args(["--test", "--emit", "mir", "-o", "-"]).arg(program).run();
        mir.succeeds().stdout.lines().filter_map(reached_place).collect::<Vec<_>>()
    };
    let reached: BTreeSet<(usize, String)> = programs_under("tests/library")
        .into_par_iter()
        .flat_map(lower)
        .map(|(file, line)| (line, file))
        .collect();
    let is_reached = |function: &Function| {
        let on_its_line = (function.line, String::new())..(function.line + 1, String::new());
        reached.range(on_its_line).any(|(_, file)| file.ends_with(&function.file))
    };
    let missed: Vec<String> = public_functions()
        .iter()
        .filter(|function| !is_reached(function))
        .map(|Function { file, line, signature }| format!("stdlib/{file}:{line}: {signature}"))
        .collect();
    assert!(missed.is_empty(), "no test reaches {}:\n{}", missed.len(), missed.join("\n"));
}

#[test]
fn one_program_imports_every_module() {
    let program = fs::read_to_string(repository("tests/library/all_modules.f")).unwrap();
    let missing: Vec<String> = library_files()
        .into_keys()
        .filter(|file| !file.starts_with("std/internal/"))
        .map(|file| format!("import {}", file.trim_end_matches(".f").replace('/', ".")))
        .filter(|import| !program.lines().any(|line| line == import))
        .collect();
    assert!(missing.is_empty(), "all_modules.f lacks:\n{}", missing.join("\n"));
}

#[test]
fn every_public_item_has_a_comment() {
    let mut bare = Vec::new();
    for (file, text) in library_files() {
        let previous_lines = std::iter::once("").chain(text.lines());
        for (index, (previous, line)) in previous_lines.zip(text.lines()).enumerate() {
            let is_item = line.starts_with("pub ") && !line.starts_with("pub import ");
            if (is_item && !previous.starts_with("/// ")) || (index == 0 && !line.starts_with("//"))
            {
                bare.push(format!("stdlib/{file}:{}: {line}", index + 1));
            }
        }
    }
    assert!(bare.is_empty(), "no comment on:\n{}", bare.join("\n"));
}
