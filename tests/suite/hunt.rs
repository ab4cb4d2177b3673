//! A quick share of the hunt for wrong programs. `docs/testing.md` describes the whole.

use std::fs;
use std::ops::Range;
use std::os::unix::fs::symlink;

use flang_hunt::{Hunt, Mode, Program, Target};

use crate::support::{FLANG, Scratch, repository};

const SHARE: Range<u64> = 0..150;

fn agree(seeds: Range<u64>, target: Target) {
    let hunt = Hunt { compiler: FLANG.into(), target, modes: Mode::ALL.to_vec() };
    if let Some(failure) = hunt.try_seeds(seeds).unwrap() {
        panic!("{failure}");
    }
}

#[test]
fn generated_programs_agree_on_x86_64() {
    agree(SHARE, Target::X86_64);
}

#[test]
fn generated_programs_agree_on_aarch64() {
    agree(SHARE.end..SHARE.end + 50, Target::Aarch64);
}

#[test]
fn the_share_has_every_construct_and_every_panic() {
    let programs: Vec<Program> = SHARE.map(Program::generate).collect();
    let files = programs.iter().flat_map(Program::files);
    let text: String = files.filter(|it| it.0.starts_with('p')).map(|it| it.1).collect();
    let integers = ["i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize", "char"];
    let constructs = [
        "$T",
        "fn overload",
        ".generic",
        "fn op_cmp",
        "fn op_assign",
        "fn op_set_index",
        "fn next",
        "Some(Some(",
        "??",
        "?.",
        ".*",
        "defer {",
        "break",
        "continue",
        "return",
        ">>>",
        "..]",
        ".m1\n",
        "fn private",
        "#foreign",
        "late(",
    ];
    let casts = integers.map(|integer| format!(" as {integer}"));
    for construct in casts.iter().map(String::as_str).chain(constructs) {
        assert!(text.contains(construct), "no program has {construct:?}");
    }
    let panics: Vec<&str> = programs.iter().filter_map(|it| it.panic(Mode::Debug)).collect();
    for message in ["integer overflow", "division by zero", "index out of bounds", "null value"] {
        assert!(panics.contains(&message), "no program ends in {message:?}");
    }
}

#[test]
fn a_wrong_compiler_is_caught_and_its_program_shrinks() {
    let scratch = Scratch::new();
    symlink(FLANG, scratch.path("flang")).unwrap();
    let compiler = scratch.path("signed-shifts.sh");
    symlink(repository("tests/suite/signed-shifts.sh"), &compiler).unwrap();
    let hunt = Hunt { compiler, target: Target::X86_64, modes: vec![Mode::Debug] };

    let failure = hunt.try_seeds(SHARE).unwrap().expect("the hunt sees the wrong shifts");
    let shrunk = hunt.shrink(&failure, &scratch.path("shrunk")).unwrap();
    assert!(shrunk.is_some(), "the shrunk program no longer fails");
    let modules = scratch.files().into_iter().filter(|path| path.starts_with("shrunk/p"));
    let text: String = modules.map(|path| scratch.read(path)).collect();
    assert!(text.contains(">>>") && text.len() < 600, "{text}");
}

#[test]
fn every_planted_fault_has_its_one_place() {
    let faults = fs::read_to_string(repository("hunt/faults.txt")).unwrap();
    for fault in faults.split("\n\n") {
        let [title, file, right, _] = fault.lines().collect::<Vec<_>>()[..] else {
            panic!("a fault has four lines:\n{fault}");
        };
        let source = fs::read_to_string(repository(file)).unwrap();
        assert_eq!(source.matches(right).count(), 1, "hunt/faults.txt is out of date: {title}");
    }
}
