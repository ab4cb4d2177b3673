//! A program that `check` divides among cores gets the errors that a build, on one, gives it.

use crate::support::{Run, Scratch};

const PARTS: usize = 4;

const TOOLS: &str = "pub fn width(it: $T) i32 {\n    return it.width\n}\n";

/// Each part ends in its line of `endings`, if it has one.
fn large_program(endings: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    let padding = "// Only a large program is divided.\n".repeat(4000);
    for part in 0..PARTS {
        let ending = endings.get(part).unwrap_or(&"");
        scratch.write(format!("part{part}.f"), format!("pub import tools\n{padding}{ending}\n"));
    }
    let imports: String = (0..PARTS).map(|part| format!("import part{part}\n")).collect();
    scratch.write("main.f", imports + "pub fn main() {}\n");
    scratch.write("tools.f", TOOLS);
    scratch
}

#[test]
fn a_divided_check_agrees_with_a_build() {
    let asks = "pub fn ask() i32 { return width(true) }";
    let in_library = "pub struct Odd {}\npub fn least() Odd { return min(Odd {}, Odd {}) }";
    for (endings, errors) in [
        (&["", "pub fn f() { let all: List(i32) }"][..], 1),
        (&["", asks, asks, asks], 1),
        (&[in_library, "pub fn f() i32 { return true }", "", "pub struct S { it: Absent }"], 3),
        (&["pub struct S { it: Absent }"], 1),
        (&["pub fn f() { let = }"], 1),
        (&["pub fn f() { let = }", "", asks], 2),
    ] {
        let scratch = large_program(endings);
        let said = |command| scratch.flang(&[command, "main.f"]).run().exits(1).stderr;
        let checked = said("check");
        assert_eq!(checked.matches("error[").count(), errors, "{checked}");
        assert_eq!(checked, said("build"));
    }
}
