//! The formatter's style: each `tests/format/NAME.f` becomes `NAME.formatted`.

use std::fs;

use crate::diagnostics::match_snapshot;
use crate::support::{Run, flang, judge_all, programs_under};

pub fn formatted(source: impl AsRef<[u8]>) -> String {
    flang().args(["fmt", "-"]).run_with_input(source).succeeds().stdout
}

#[test]
fn snapshots_match_and_are_stable() {
    judge_all(&programs_under("tests/format"), |file| {
        let once = formatted(fs::read(file).unwrap());
        assert_eq!(formatted(&once), once);
        match_snapshot(&file.with_extension("formatted"), &once)
    });
}

#[test]
fn line_ends_and_blanks_have_one_form() {
    let saved = "\u{FEFF}\r\n\r\nfn main() { \r\n\tprintln(1)\t// one  \r\n}";
    assert_eq!(formatted(saved), "fn main() {\n    println(1) // one\n}\n");
    assert_eq!(formatted(" \n\n"), "");
    assert_eq!(formatted("// alone"), "// alone\n");
}

#[test]
fn long_and_deep_source_is_formatted() {
    let sum = format!("const A = 1{}", " + 1".repeat(20_000));
    assert_eq!(formatted(sum).lines().count(), 20_001);
    let deep = format!("fn f() {}{}", "{ ".repeat(512), "}".repeat(512));
    assert_eq!(formatted(deep).lines().count(), 1023);
}

#[test]
fn the_librarys_directives_are_formatted() {
    let source = "#link  \"m\"\npub  #fallback  #intrinsic fn f( )";
    assert_eq!(formatted(source), "#link \"m\"\npub #fallback #intrinsic fn f()\n");
}
