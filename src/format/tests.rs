//! The formatter on the test programs, with comments and line breaks put in at random.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::format;
use crate::syntax::tests::{ID, errors, seeded, source, valid_programs};
use crate::syntax::tokenize;

/// `format` itself refuses to give a text with another tree or other comments.
fn check(text: &str) {
    let once = format(ID, &source(text)).unwrap_or_else(|errors| panic!("{errors:?}\n{text}"));
    assert_eq!(format(ID, &source(&once)).as_ref(), Ok(&once), "\n{text}");
}

#[test]
fn every_test_program_keeps_its_meaning_and_settles_at_once() {
    valid_programs().iter().for_each(|text| check(text));
}

#[test]
fn the_check_of_the_output_sees_a_change() {
    let is_faithful = |before: &str, after: &str| {
        let names = crate::source::Names::default();
        let (tree, _) = crate::syntax::parse(ID, &source(before), &names);
        super::is_faithful(&tree, before, &source(after), &names)
    };
    let before = "fn f() { if (a - b) {} } // why";
    assert!(is_faithful(before, "fn f() {\n    if a - b {}\n} // why\n"));
    assert!(!is_faithful(before, "fn f() { if (a - b) {} }"));
    assert!(!is_faithful(before, "fn f() { if (a + b) {} } // why"));
    assert!(!is_faithful(before, "fn f() { if (a - b) {}; } // why"));
}

/// The files of a generated program.
fn generated(seed: u64) -> Vec<String> {
    let files = flang_hunt::Program::generate(seed).files().into_iter();
    files.filter(|(path, _)| path.ends_with(".f")).map(|(_, text)| text).collect()
}

const INSERTS: &[&str] =
    &["\n", "\n\n\n", " // after\n", "\n// above\n", " // one\n // two\n", "\n\n// apart\n\n"];

fn inserts() -> impl Strategy<Value = Vec<(Index, &'static str)>> {
    prop::collection::vec((any::<Index>(), select(INSERTS)), 1..12)
}

/// Puts each insert before a token, unless it would cause a syntax error there.
fn with_inserts(mut text: String, inserts: &[(Index, &str)]) -> String {
    for (place, insert) in inserts {
        let mut changed = text.clone();
        changed.insert_str(place.get(&tokenize(ID, &text).tokens).start as usize, insert);
        if errors(&changed).is_empty() {
            text = changed;
        }
    }
    text
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_comment_or_line_break_may_stand_between_any_two_tokens(
        text in select(valid_programs()),
        inserts in inserts(),
    ) {
        check(&with_inserts(text, &inserts));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_generated_program_keeps_its_meaning_and_settles_at_once(seed: u64, inserts in inserts()) {
        for text in generated(seed) {
            check(&text);
            check(&with_inserts(text, &inserts));
        }
    }
}
