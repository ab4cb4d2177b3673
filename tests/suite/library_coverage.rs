//! Proves that `tests/library` reaches the whole library, since a body that nothing reaches is
//! never type-checked, and that all of it is documented.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::support::{Run, Scratch, files_under, flang, repository};

/// The path below `library` and the text of each of its files.
fn files_of(library: &Path) -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        let name = path.strip_prefix(library).unwrap().display().to_string();
        (name, fs::read_to_string(path).unwrap())
    };
    files_under(library).into_iter().map(read).collect()
}

fn declares_public_function(line: &str) -> bool {
    line.split(' ').filter(|word| !word.starts_with('#')).take(2).eq(["pub", "fn"])
}

/// The `std/list.f:12` of a MIR comment such as `// reached fn push at std/list.f:12:8`.
fn reached_place(line: &str) -> Option<&str> {
    let (_, place) = line.strip_prefix("// reached ")?.rsplit_once(" at ")?;
    Some(place.rsplit_once(':')?.0)
}

/// What the tests of some programs leave to be desired in a library.
struct Gaps {
    /// The place and the first line of each `pub` function that none of them lowers.
    unreached: Vec<String>,
    /// Those in generic bodies too, which only an instance shows.
    warnings: BTreeSet<String>,
}

fn gaps(library: &Path, programs: Vec<PathBuf>) -> Gaps {
    let lower = |program| {
        let mut command = flang();
        command.env("FLANG_STDLIB", library).args(["--test", "--emit", "mir", "-o", "-"]);
        command.args(["--warn-in-library", "--message-format", "short"]).arg(program);
        command.run().succeeds()
    };
    let outcomes: Vec<_> = programs.into_par_iter().map(lower).collect();
    let reached: BTreeSet<&str> =
        outcomes.iter().flat_map(|it| it.stdout.lines().filter_map(reached_place)).collect();

    let mut unreached = Vec::new();
    for (file, text) in files_of(library) {
        for (number, line) in (1..).zip(text.lines()) {
            let place = format!("{file}:{number}");
            if declares_public_function(line) && !reached.contains(place.as_str()) {
                unreached.push(format!("{place}: {line}"));
            }
        }
    }
    let is_in_library = |line: &&str| line.starts_with("std/") || line.starts_with("core/");
    let warnings = outcomes.iter().flat_map(|it| it.stderr.lines().filter(is_in_library));
    Gaps { unreached, warnings: warnings.map(str::to_owned).collect() }
}

#[test]
fn tests_lower_every_public_function_with_no_warning() {
    let mut programs = files_under(&repository("tests/library"));
    programs.retain(|path| fs::read_to_string(path).is_ok_and(|text| text.contains("\ntest \"")));
    let Gaps { unreached, warnings } = gaps(&repository("stdlib"), programs);
    assert!(unreached.is_empty(), "no test reaches {}:\n{}", unreached.len(), unreached.join("\n"));
    assert!(warnings.is_empty(), "the library has warnings: {warnings:#?}");
}

#[test]
fn an_unreached_overload_and_a_warning_would_show() {
    let scratch = Scratch::new();
    for (file, text) in files_of(&repository("stdlib")) {
        scratch.write(format!("library/{file}"), text);
    }
    let module = "pub fn probe(x: $T) { let unused = x }\npub #caller fn probe() {}\n";
    scratch.write("library/std/probe.f", module);
    let program = scratch.write("main.f", "import std.probe\ntest \"one\" { probe(1) }\n");

    let Gaps { mut unreached, warnings } = gaps(&scratch.path("library"), vec![program]);
    unreached.retain(|line| line.starts_with("std/probe.f"));
    assert_eq!(unreached, ["std/probe.f:2: pub #caller fn probe() {}"]);
    assert!(warnings.iter().any(|line| line.starts_with("std/probe.f:1:")), "{warnings:#?}");
}

#[test]
fn one_program_imports_every_module() {
    let program = fs::read_to_string(repository("tests/library/all_modules.f")).unwrap();
    let missing: Vec<String> = files_of(&repository("stdlib"))
        .into_iter()
        .filter(|(file, _)| !file.starts_with("std/internal/"))
        .map(|(file, _)| format!("import {}", file.trim_end_matches(".f").replace('/', ".")))
        .filter(|import| !program.lines().any(|line| line == import))
        .collect();
    assert!(missing.is_empty(), "all_modules.f lacks:\n{}", missing.join("\n"));
}

#[test]
fn every_module_and_public_item_has_a_comment() {
    let mut bare = Vec::new();
    for (file, text) in files_of(&repository("stdlib")) {
        let lines: Vec<&str> = text.lines().collect();
        if !text.starts_with("// ") {
            bare.push(format!("{file}:1"));
        }
        for (index, line) in lines.iter().enumerate() {
            let comment = lines[..index].iter().rev().take_while(|line| line.starts_with("/// "));
            let is_item = line.starts_with("pub ") && !line.starts_with("pub import ");
            if is_item && !(1..=2).contains(&comment.count()) {
                bare.push(format!("{file}:{}: {line}", index + 1));
            }
        }
    }
    assert!(bare.is_empty(), "no comment of one or two lines on:\n{}", bare.join("\n"));
}

#[test]
fn the_tour_links_every_page() {
    let opening = fs::read_to_string(repository("docs/library.md")).unwrap();
    for page in files_under(&repository("docs/library")) {
        let link = format!("](library/{})", page.file_name().unwrap().display());
        assert!(opening.contains(&link), "docs/library.md lacks {link}");
    }
}
