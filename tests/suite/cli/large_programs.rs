//! Programs large enough to be parsed and checked on several cores, and long overload sets.

use std::fmt::Write;

use crate::support::{Run, Scratch};

const MODULES: usize = 12;

/// About 500 KB in all. `extra` gives more text for each module.
fn large_program(extra: impl Fn(usize) -> String) -> Scratch {
    let scratch = Scratch::new();
    let (mut imports, mut calls) = (String::new(), String::new());
    for module in 0..MODULES {
        let mut text = extra(module);
        for function in 0..800 {
            writeln!(text, "pub fn step_{module}_{function}(n: i32) i32 {{ return n + 1 }}")
                .unwrap();
        }
        scratch.write(format!("part{module}.f"), text);
        writeln!(imports, "import part{module}").unwrap();
        writeln!(calls, "    println(step_{module}_0(1))").unwrap();
    }
    scratch.write("main.f", format!("{imports}fn main() {{\n{calls}}}\n"));
    scratch
}

/// What `check` prints, which must be what a build prints.
fn diagnostics_of(program: &Scratch) -> String {
    let [check, build] = [&["check"][..], &["build", "--emit", "mir"]]
        .map(|command| program.flang(command).args(["main.f", "--message-format", "short"]).run());
    assert_eq!((check.status, &check.stderr), (build.status, &build.stderr));
    check.stderr
}

#[test]
fn check_gives_each_warning_of_a_build_once() {
    let program = large_program(|_| "fn forgotten() { let spare = 1 }\n".to_owned());
    let printed = diagnostics_of(&program);
    assert_eq!(printed.matches("W0001").count(), MODULES, "{printed}");
    assert_eq!(printed.matches("W0003").count(), MODULES, "{printed}");
}

#[test]
fn check_gives_the_errors_of_a_build() {
    let generic = "pub fn width(it: $T) i32 { return it.width }";
    let asks = "import part0\npub fn ask() i32 { return width(true) }";
    let in_library = "pub struct Odd {}\npub fn least() Odd { return min(Odd {}, Odd {}) }";
    let (mismatch, unknown) = ("pub fn f() i32 { return true }", "pub struct S { it: Absent }");
    for (starts, errors) in [
        (&["", "pub fn f() { let all: List(i32) }"][..], 1),
        (&[generic, asks, asks, asks], 1),
        (&[in_library, mismatch, "", unknown], 3),
        (&[unknown], 1),
        (&["pub fn f() { let = }"], 1),
        (&[generic, "pub fn f() { let = }", asks], 2),
    ] {
        let program = large_program(|module| format!("{}\n", starts.get(module).unwrap_or(&"")));
        let printed = diagnostics_of(&program);
        assert_eq!(printed.matches("error[").count(), errors, "{printed}");
    }
}

#[test]
fn a_long_overload_set_picks_by_the_first_argument() {
    let (mut text, mut calls, mut expected) = (String::new(), String::new(), String::new());
    for kind in 0..300 {
        let parameter = ["Kind", "&Kind"][kind % 2];
        writeln!(text, "struct Kind{kind} {{}}").unwrap();
        writeln!(text, "fn number(_: {parameter}{kind}) i32 {{ return {kind} }}").unwrap();
        writeln!(calls, "    println(Kind{kind} {{}}.number())").unwrap();
        writeln!(expected, "{kind}").unwrap();
    }
    text += "struct Wrapped {}\nfn number(_: Wrapped?, _: bool) i32 { return -1 }\n";
    text += "struct Other {}\nfn number(_: $T) i32 { return -2 }\n";
    calls += "    println(number(Wrapped {}, true))\n    println(number(Other {}))\n";
    let scratch = Scratch::new();
    scratch.write("main.f", format!("{text}fn main() {{\n{calls}}}\n"));
    scratch.flang(&["run", "main.f"]).run().succeeds().prints(&(expected + "-1\n-2\n"));
}
