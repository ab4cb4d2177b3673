//! Builds and runs the examples of the library tour. A `println(..) // text` in one states a line
//! of its output, and a block marked `flang,no_run` is only built.

use std::fs;
use std::path::PathBuf;

use crate::support::{Run, Scratch, files_under, judge_all, repository};

struct Example {
    page: PathBuf,
    source: String,
    is_run: bool,
}

impl std::fmt::Debug for Example {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}\n{}", self.page.display(), self.source)
    }
}

fn examples_of(page: PathBuf) -> Vec<Example> {
    let text = fs::read_to_string(&page).unwrap();
    let blocks = text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    blocks
        .filter(|(kind, _)| kind.starts_with("flang"))
        .map(|(kind, source)| Example {
            page: page.clone(),
            source: source.to_owned(),
            is_run: kind != "flang,no_run",
        })
        .collect()
}

fn judge(example: &Example) -> Result<(), String> {
    let scratch = Scratch::new();
    scratch.write("example.f", &example.source);
    let command: &[&str] = match (example.is_run, example.source.contains("fn main(")) {
        (true, true) => &["run"],
        (true, false) => &["test"],
        (false, _) => &["check"],
    };
    let outcome = scratch.flang(command).arg("example.f").run();
    if outcome.status != 0 {
        return Err(format!("{outcome:#?}"));
    }
    let mut printed = outcome.stdout.lines();
    let prints = example.source.lines().filter(|line| line.trim_start().starts_with("println"));
    let mut stated = prints.filter_map(|line| Some(line.rsplit_once(") // ")?.1));
    match stated.find(|text| example.is_run && !printed.any(|line| line == *text)) {
        Some(text) => Err(format!("it does not print {text:?}, but:\n{}", outcome.stdout)),
        None => Ok(()),
    }
}

#[test]
fn the_examples_do_what_they_say() {
    let mut pages = files_under(&repository("docs/library"));
    pages.push(repository("docs/library.md"));
    let examples: Vec<Example> = pages.into_iter().flat_map(examples_of).collect();
    assert!(examples.len() > 10, "only {} examples were found", examples.len());
    judge_all(&examples, judge);
}

#[test]
fn the_opening_page_lists_every_other() {
    let opening = fs::read_to_string(repository("docs/library.md")).unwrap();
    for page in files_under(&repository("docs/library")) {
        let link = format!("](library/{})", page.file_name().unwrap().display());
        assert!(opening.contains(&link), "docs/library.md lacks {link}");
    }
}
