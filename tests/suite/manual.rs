//! The `flang` blocks of the README and the manual, and the programs in `examples/`.
//! `docs/language.md` says what the comments in a block mean.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::support::{
    Mode, Outcome, Run, Scratch, Target, files_under, judge_all, programs_under, repository,
};

struct Block {
    page: PathBuf,
    line: usize,
    code: String,
}

impl std::fmt::Debug for Block {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}:{}", self.page.display(), self.line)
    }
}

fn blocks() -> Vec<Block> {
    let folders = [repository("docs"), repository("")];
    let in_root = fs::read_dir(&folders[1]).unwrap().map(|entry| entry.unwrap().path());
    let pages = files_under(&folders[0]).into_iter().chain(in_root);
    let mut blocks = Vec::new();
    for page in pages.filter(|page| page.extension() == Some("md".as_ref())) {
        let text = fs::read_to_string(&page).unwrap();
        let mut lines = text.lines().zip(1..);
        while let Some((_, line)) = lines.find(|(text, _)| *text == "```flang") {
            let inside = lines.by_ref().take_while(|(text, _)| *text != "```");
            let code = inside.map(|(text, _)| format!("{text}\n")).collect();
            blocks.push(Block { page: page.clone(), line, code });
        }
    }
    assert!(blocks.len() > 20, "the manual's examples were not found");
    blocks
}

/// The text after each `marker`, with the number of its line.
fn marked<'a>(code: &'a str, marker: &str) -> Vec<(u64, &'a str)> {
    let lines = (1..).zip(code.lines());
    lines.filter_map(|(number, line)| Some((number, line.split_once(marker)?.1))).collect()
}

fn has_line_with(code: &str, starts: &[&str]) -> bool {
    code.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
}

/// Puts bare statements inside a `main`, and keeps the number of every line.
fn as_file(code: &str) -> String {
    if has_line_with(code, &["fn ", "pub ", "struct ", "enum ", "test ", "#foreign "]) {
        return code.to_owned();
    }
    let is_import = |line: &&str| line.starts_with("import ") || line.is_empty();
    let imports: usize = code.lines().take_while(is_import).map(|line| line.len() + 1).sum();
    format!("{}fn main() {{ {}}}\n", &code[..imports], &code[imports..])
}

/// Writes the block's files, and gives the name of the last, where the program starts.
fn write_files<'a>(code: &'a str, scratch: &Scratch) -> &'a str {
    let mut files = vec![("main.f", String::new())];
    for line in code.lines() {
        let name = line.strip_prefix("// ").filter(|it| it.ends_with(".f") && !it.contains(' '));
        match name {
            Some(name) => files.push((name, String::new())),
            None => files.last_mut().unwrap().1 += &format!("{line}\n"),
        }
    }
    files.iter().for_each(|(name, code)| _ = scratch.write(name, as_file(code)));
    files.last().unwrap().0
}

fn judge(Block { code, .. }: &Block) -> Result<(), String> {
    let scratch = Scratch::new();
    let root = write_files(code, &scratch);
    let printed: String =
        marked(code, "// prints ").iter().map(|it| format!("{}\n", it.1)).collect();
    let panic = marked(code, "// panics: ").pop().map(|(_, text)| format!("panic: {text}\n"));

    let (outcome, is_right);
    if !printed.is_empty() || panic.is_some() {
        outcome = scratch.flang(&["run", root]).run();
        is_right = outcome.stdout == printed
            && outcome.status == i32::from(panic.is_some())
            && panic.is_none_or(|panic| outcome.stderr.contains(&panic));
    } else if has_line_with(code, &["test \""]) {
        outcome = scratch.flang(&["test", root]).run();
        is_right = outcome.status == 0;
    } else {
        outcome = scratch.flang(&["check", root, "--message-format", "json"]).run();
        let expected = marked(code, "// error ").into_iter().map(|(line, it)| (line, it.into()));
        let expected: BTreeSet<_> = expected.collect();
        is_right =
            errors(&outcome) == expected && outcome.status == i32::from(!expected.is_empty());
    }
    if is_right { Ok(()) } else { Err(format!("{}\n{}", outcome.stdout, outcome.stderr)) }
}

fn errors(outcome: &Outcome) -> BTreeSet<(u64, String)> {
    let all = outcome.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|it| it["severity"] == "error")
        .map(|it| (it["line"].as_u64().unwrap_or(0), it["code"].as_str().unwrap().to_owned()))
        .collect()
}

#[test]
fn every_block_does_what_it_says() {
    judge_all(&blocks(), judge);
}

#[test]
fn a_block_that_says_something_else_fails() {
    let wrong = [
        "println(1) // prints 2\n",
        "println(1) // panics: never\n",
        "println(absent)\n",
        "println(absent) // error E2002\n",
        "test \"fails\" { panic(\"no\") }\n",
    ];
    for code in wrong {
        let block = Block { page: PathBuf::new(), line: 1, code: code.to_owned() };
        assert!(judge(&block).is_err(), "{code}");
    }
}

fn example(scratch: &Scratch, name: &str) -> Command {
    scratch.build(repository(&format!("examples/{name}.f")), Mode::Debug, Target::HOST)
}

#[test]
fn hello_greets() {
    assert_eq!(example(&Scratch::new(), "hello").run().succeeds().stdout, "Hello, world!\n");
}

#[test]
fn the_maze_is_solved() {
    let expected = "\
#####################
#S..#       #       #
###.# ##### # ##### #
#...#     #   #...# #
#.####### #####.#.# #
#...............#..E#
#####################
30 steps
";
    assert_eq!(example(&Scratch::new(), "maze").run().succeeds().stdout, expected);
}

#[test]
fn an_example_saved_on_windows_is_the_same_program() {
    let (clean, windows) = (Scratch::new(), Scratch::new());
    let folder = repository("examples");
    for file in files_under(&folder).iter().filter(|it| it.extension() == Some("f".as_ref())) {
        let (name, text) = (file.strip_prefix(&folder).unwrap(), fs::read_to_string(file).unwrap());
        windows.write(name, format!("\u{FEFF}{}", text.trim_end().replace('\n', " \r\n")));
        clean.write(name, text);
    }
    judge_all(&programs_under("examples"), |program| {
        let name = program.strip_prefix(&folder).unwrap().to_str().unwrap();
        if !clean.read(name).contains("fn main(") {
            return Ok(());
        }
        let [expected, found] = [&clean, &windows].map(|scratch| {
            let output = format!("{name}.mir");
            scratch.flang(&["build", name, "--emit", "mir", "-o", &output]).run().succeeds();
            scratch.read(output)
        });
        if expected == found { Ok(()) } else { Err("its MIR differs".to_owned()) }
    });
}

#[test]
fn the_calculator_computes_and_explains_bad_input() {
    let scratch = Scratch::new();
    let mut program = example(&scratch, "calculator");
    assert_eq!(program.args(["2 * (3 + 4)", "1 - 2 - -10 / 3"]).run().succeeds().stdout, "14\n2\n");
    let cases = [
        ("1 + x", "column 5"),
        ("(1", "ends too early"),
        ("1 / (2 - 2)", "division by zero"),
        ("9223372036854775807 + 1", "does not fit"),
    ];
    for (text, message) in cases {
        Target::HOST.command(program.get_program()).arg(text).run().exits(1).says(message);
    }
}
