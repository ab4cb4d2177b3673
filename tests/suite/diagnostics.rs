//! Snapshots of what the compiler prints, the fixes that it offers, and `flang explain`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::header::{Header, files_of};
use crate::support::{Run, Scratch, files_under, flang, judge_all, programs_under, repository};

/// A copy of a program, in a folder of its own.
struct Case {
    scratch: Scratch,
    arguments: Vec<String>,
}

impl Case {
    fn new(program: &Path) -> Result<Case, String> {
        let (scratch, header) = (Scratch::new(), Header::read(program)?);
        for file in files_of(program) {
            scratch.write(
                file.strip_prefix(program.parent().unwrap()).unwrap(),
                fs::read(&file).unwrap(),
            );
        }
        let name = program.file_name().unwrap().to_str().unwrap().to_owned();
        let command = header.command.unwrap_or("check".to_owned());
        Ok(Case { scratch, arguments: [vec![command, name], header.flags].concat() })
    }

    fn compiler(&self) -> Command {
        let mut command = self.scratch.flang(&[]);
        command.args(&self.arguments);
        command
    }
}

#[test]
fn snapshots_match() {
    judge_all(&programs_under("tests/diagnostics"), |program| {
        let name = if program.ends_with("main.f") { program.parent().unwrap() } else { program };
        let outcome = Case::new(program)?.compiler().run();
        if outcome.stderr.is_empty()
            || outcome.status != i32::from(outcome.stderr.contains("error["))
        {
            return Err(format!("{outcome:#?}"));
        }
        match_snapshot(&name.with_extension("stderr"), &outcome.stderr)
    });
}

pub fn match_snapshot(snapshot: &Path, printed: &str) -> Result<(), String> {
    let expected = fs::read_to_string(snapshot).unwrap_or_default();
    if expected == printed {
        return Ok(());
    }
    if std::env::var_os("FLANG_BLESS").is_some() {
        return fs::write(snapshot, printed).map_err(|error| error.to_string());
    }
    let difference = similar::TextDiff::from_lines(expected.as_str(), printed);
    Err(format!("it differs; FLANG_BLESS=1 accepts this:\n{}", difference.unified_diff()))
}

#[test]
fn every_fix_gives_a_program_that_compiles() {
    judge_all(&programs_under("tests/diagnostics"), |program| {
        let report = Case::new(program)?.compiler().args(["--message-format", "json"]).run().stdout;
        let diagnostics = report.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let offers: Vec<Vec<Value>> =
            diagnostics.map(|it| it["fixes"].as_array().unwrap().clone()).collect();
        // Each round takes the next choice of every diagnostic, or its last.
        for round in 0..offers.iter().map(Vec::len).max().unwrap_or(0) {
            let case = Case::new(program)?;
            let fixes = offers.iter().filter_map(|fixes| fixes.get(round).or(fixes.last()));
            apply(&case.scratch, fixes.flat_map(|fix| fix["edits"].as_array().unwrap()).collect());
            let outcome = case.compiler().run();
            if outcome.status != 0 {
                return Err(format!("with fix {} of each error:\n{}", round + 1, outcome.stderr));
            }
        }
        Ok(())
    });
}

/// Applies edits as a tool would, by their lines and columns, from the end of each file.
fn apply(scratch: &Scratch, mut edits: Vec<&Value>) {
    let position = |edit: &Value, line: &str, column: &str| {
        (edit[line].as_u64().unwrap() as usize - 1, edit[column].as_u64().unwrap() as usize - 1)
    };
    let start = |edit: &Value| position(edit, "line", "column");
    let end = |edit: &Value| position(edit, "end_line", "end_column");
    let mut seen = BTreeSet::new();
    edits.retain(|edit| seen.insert(edit.to_string()));
    edits.sort_by_key(|edit| (start(edit), end(edit)));
    for edit in edits.into_iter().rev() {
        let file = edit["file"].as_str().unwrap();
        let mut text = scratch.read(file).trim_start_matches('\u{FEFF}').to_owned();
        let offset = |(line, column)| {
            let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            start + text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
        };
        let range = offset(start(edit))..offset(end(edit));
        text.replace_range(range, edit["replacement"].as_str().unwrap());
        scratch.write(file, text);
    }
}

fn all_codes() -> Vec<String> {
    let table = fs::read_to_string(repository("src/diagnostics/code.rs")).unwrap();
    let rows = table.split_once("\ncodes! {\n").unwrap().1.lines().take_while(|row| *row != "}");
    let codes: Vec<String> =
        rows.map(|row| row.split_whitespace().next().unwrap().to_owned()).collect();
    assert!(codes.contains(&"E2002".to_owned()), "the table of codes was misread: {codes:?}");
    codes
}

#[test]
fn every_code_has_a_snapshot() {
    let files = files_under(&repository("tests/diagnostics"));
    let snapshots = files.iter().filter(|file| file.extension() == Some("stderr".as_ref()));
    let printed: String = snapshots.map(|file| fs::read_to_string(file).unwrap()).collect();
    let mut codes = all_codes();
    codes.retain(|code| !printed.contains(&format!("[{code}]: ")));
    assert!(codes.is_empty(), "tests/diagnostics has no case of {codes:?}");
}

/// No source text causes these.
const WITHOUT_EXAMPLE: [&str; 3] = ["E0000", "E0003", "E0005"];

#[test]
fn every_code_is_explained_with_a_wrong_example_and_its_fix() {
    judge_all(&all_codes(), |code| {
        let text = flang().args(["explain", code]).run().succeeds().stdout;
        let (heading, rule) = text.split_once("\n\n").ok_or("there is no rule")?;
        if !heading.starts_with(&format!("{code}: ")) {
            return Err(format!("the heading is {heading:?}"));
        }
        let Some((_, examples)) = rule.split_once("\nWrong:\n") else {
            return WITHOUT_EXAMPLE
                .contains(&code.as_str())
                .then_some(())
                .ok_or("no example".into());
        };
        let (wrong, right) = examples.split_once("\nRight:\n").ok_or("there is no fix")?;
        let (wrong, right) = (codes_for(wrong, code), codes_for(right, code));
        if wrong != [code.as_str()] || !right.is_empty() {
            return Err(format!("the wrong example gives {wrong:?}, and its fix {right:?}"));
        }
        Ok(())
    });
}

/// The codes that an example gets. A comment that names a file starts that file, and `<E9>` is
/// that byte.
fn codes_for(example: &str, code: &str) -> Vec<String> {
    let (scratch, mut file) = (Scratch::new(), "main.f");
    scratch.write(file, "");
    for line in example.lines().filter_map(|line| line.strip_prefix("    ")) {
        let comment = line.strip_prefix("// ").or(line.strip_prefix("# "));
        match comment.filter(|name| name.ends_with(".f") || *name == "flang.toml") {
            Some(name) => {
                file = name;
                scratch.write(file, "");
            }
            None => _ = scratch.write(file, scratch.read(file) + line + "\n"),
        }
    }
    let arguments: &[&str] = match code {
        "E0004" | "E2207" => &["build", "main.f"],
        _ if file == "flang.toml" => &["check"],
        _ => &["check", "main.f"],
    };
    let source = scratch.read("main.f");
    let pieces: Vec<&[u8]> = source.split("<E9>").map(str::as_bytes).collect();
    scratch.write("main.f", pieces.join(&0xE9));
    scratch.write("src/main.f", "");
    let report = scratch.flang(arguments).args(["--message-format", "json"]).run().stdout;
    let diagnostics = report.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let codes = diagnostics.map(|diagnostic| diagnostic["code"].as_str().unwrap().to_owned());
    codes.collect()
}

#[test]
fn the_examples_give_no_warning() {
    judge_all(&programs_under("examples"), |example| {
        expect_silence(flang().arg("check").arg(example))
    });
}

#[test]
fn the_library_gives_no_warning() {
    let library = repository("stdlib");
    let import = |file: PathBuf| {
        let module = file.strip_prefix(&library).unwrap().to_str()?.strip_suffix(".f")?;
        Some(format!("pub import {}\n", module.replace('/', ".")))
    };
    let scratch = Scratch::new();
    scratch
        .write("all.f", files_under(&library).into_iter().filter_map(import).collect::<String>());
    expect_silence(&mut scratch.flang(&["check", "all.f", "--warn-in-library"]))
        .unwrap_or_else(|it| panic!("{it}"));
}

fn expect_silence(command: &mut Command) -> Result<(), String> {
    let outcome = command.run();
    if outcome.status == 0 && outcome.stderr.is_empty() { Ok(()) } else { Err(outcome.stderr) }
}
