//! Follows `docs/tutorial.md`: writes its files, types its commands and expects its output.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Run, Scratch, Target, repository};

#[test]
fn the_tutorial_does_what_it_says() {
    let page = fs::read_to_string(repository("docs/tutorial.md")).unwrap();
    let (scratch, mut folder) = (Scratch::new(), PathBuf::new());
    for block in page.split("```").skip(1).step_by(2) {
        let (kind, text) = block.split_once('\n').unwrap();
        let (first_line, rest) = text.split_once('\n').unwrap();
        match kind {
            "console" => {
                for exchange in text.split("$ ").skip(1) {
                    match exchange.strip_prefix("cd ") {
                        Some(next) => folder.push(next.trim()),
                        None => type_command(&scratch, &folder, exchange),
                    }
                }
            }
            "diff" => {
                let file = folder.join(first_line.strip_prefix("--- ").unwrap());
                let (old, new) = rest[1..].trim_end().split_once("\n+").unwrap();
                scratch.write(&file, scratch.read(&file).replace(old, new));
            }
            _ => _ = scratch.write(folder.join(first_line.strip_prefix("// ").unwrap()), text),
        }
    }
    assert_eq!(
        Target::Aarch64.command(scratch.path("primes/build/primes")).run().stdout,
        "2\n3\n5\n7\n"
    );
}

/// A line of `...` in the expected output stands for any lines.
fn type_command(scratch: &Scratch, folder: &Path, exchange: &str) {
    let (command, expected) = exchange.split_once('\n').unwrap();
    let arguments: Vec<&str> = command.strip_prefix("flang ").unwrap().split(' ').collect();
    let outcome = scratch.flang(&arguments).current_dir(scratch.path(folder)).run();
    let printed = outcome.stderr + &outcome.stdout;
    match expected.split_once("\n...\n") {
        Some((start, end)) => {
            assert!(printed.starts_with(start) && printed.ends_with(end), "{printed}")
        }
        None => assert_eq!(printed, expected, "{command}"),
    }
}
