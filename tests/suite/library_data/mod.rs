//! What `tests/library` cannot show of containers, threads, hashes and regular expressions:
//! their panics, races, and agreement with Python.

mod grep;
mod panics;

use std::collections::BTreeMap;

use crate::support::{Mode, Outcome, Run, Scratch, Target, repository, tool};

#[test]
fn hashes_and_regexes_agree_with_python() {
    let scratch = Scratch::new();
    let mut python = tool("python3", "python3");
    python
        .arg(repository("tests/peers/data/questions.py"))
        .current_dir(scratch.root())
        .run()
        .succeeds();
    let (questions, expected) = (scratch.read("questions.txt"), scratch.read("answers.txt"));
    for target in Target::ALL {
        let mut program =
            scratch.build(repository("tests/peers/data/answer.f"), Mode::Debug, target);
        let answers = program.run_with_input(&questions).succeeds().stdout;
        for ((question, ours), theirs) in
            questions.lines().zip(answers.lines()).zip(expected.lines())
        {
            assert_eq!(ours, theirs, "{question} on {target:?}");
        }
        assert_eq!(answers.lines().count(), questions.lines().count());
    }
}

/// Runs the tests of a program under valgrind, which follows each test into its process.
fn under_valgrind(option: &str, program: &str) -> Outcome {
    let scratch = Scratch::new();
    scratch.flang(&["--test", "-o", "tests"]).arg(repository(program)).run().succeeds();
    let mut valgrind = tool("valgrind", "valgrind");
    valgrind.args([option, "--quiet", "--error-exitcode=3"]).arg(scratch.path("tests")).run()
}

#[test]
fn threads_channels_and_locks_have_no_race() {
    let outcome = under_valgrind("--tool=helgrind", "tests/library/threads.f");
    assert_eq!(outcome.succeeds().prints(" 0 failed").stderr, "");
}

#[test]
fn helgrind_would_see_a_race() {
    under_valgrind("--tool=helgrind", "tests/suite/library_data/race.f").says("Possible data race");
}

/// The engine allocates inside the runtime, where the test runner does not count.
#[test]
fn a_regex_leaks_nothing() {
    let outcome = under_valgrind("--leak-check=full", "tests/library/crypto_and_regex.f");
    assert_eq!(outcome.succeeds().prints(" 0 failed").stderr, "");
}

#[test]
fn a_line_is_never_split_by_another_thread() {
    let scratch = Scratch::new();
    let source = repository("tests/suite/library_data/chatter.f");
    let printed = scratch.build(source, Mode::Debug, Target::HOST).run().succeeds().stdout;
    let mut counts = BTreeMap::new();
    printed.lines().for_each(|line| *counts.entry(line).or_insert(0) += 1);
    let lines = ["-1234567890", "a line of text", "true", "€"];
    assert_eq!(counts, lines.map(|line| (line, 40_000)).into());
}
