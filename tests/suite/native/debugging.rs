//! Debug information, as gdb, valgrind and LLVM's verifier read it.

use super::{every_build, with_main};
use crate::support::{Outcome, Run, Scratch, tool};

const PROGRAM: &str = include_str!("debugging.f");

/// `main.f:LINE` of the line with this comment.
fn place(comment: &str) -> String {
    let index = PROGRAM.lines().position(|line| line.ends_with(&format!("// {comment}")));
    format!("main.f:{}", index.unwrap() + 1)
}

fn built(source: &str, flags: &[&str]) -> Scratch {
    let scratch = with_main(source);
    scratch.flang(&["main.f"]).args(flags).run().succeeds();
    scratch
}

fn gdb(flags: &[&str], commands: &[&str]) -> Outcome {
    let scratch = built(PROGRAM, flags);
    let mut gdb = tool("gdb", "gdb");
    gdb.current_dir(scratch.root()).env("LC_ALL", "C.UTF-8").args(["-nx", "-batch", "./main"]);
    gdb.args(commands.iter().flat_map(|command| ["-ex", command])).run().succeeds()
}

#[test]
fn gdb_prints_every_kind_of_value() {
    let values = [
        ("small", "-5"),
        ("letter", "113 'q'"),
        ("point", "Point {x: 3, y: 4}"),
        ("point.y", "4"),
        ("numbers", "[10, 20, 30]"),
        ("slice", "[20, 30]"),
        ("slice[1]", "30"),
        ("text", "\"héllo\""),
        ("words", "[\"a\", \"b\"]"),
        ("some", "i32?::Some(7)"),
        ("none", "i32?::None"),
        ("greeting", "String?::Some(\"hi\")"),
        ("nested", "Shape?::Some(Shape::Circle(2))"),
        ("reply", "Reply::Text(\"yes\")"),
        ("grid", "[[1, 2], [3, 4]]"),
        ("colour", "Colour::Green"),
        ("shape", "Shape::Line(Point {x: 3, y: 4}, Point {x: 5, y: 6})"),
        ("pair", "(1, true)"),
        ("end", "Node {value: 2, next: &Node?::None}"),
        ("*start.next.0", "Node {value: 2, next: &Node?::None}"),
    ];
    let mut commands = vec![format!("break {}", place("calls scale")), "run".to_owned()];
    commands.extend(values.map(|(expression, _)| format!("print {expression}")));
    let session = gdb(&[], &commands.iter().map(String::as_str).collect::<Vec<_>>());
    let printed =
        session.stdout.lines().filter_map(|it| Some(it.strip_prefix('$')?.split_once(" = ")?.1));
    assert_eq!(printed.collect::<Vec<_>>(), values.map(|(_, text)| text), "{}", session.stderr);
}

#[test]
fn gdb_breaks_by_name_and_shows_parameters_and_callers() {
    let commands =
        ["break main", "break scale", "break last", "run", "continue", "bt", "print point"];
    let session = gdb(&[], &[&commands[..], &["finish", "continue", "print numbers[19]"]].concat());
    session
        .prints("Breakpoint 1, main (args=")
        .prints(&format!("#0  scale (point=..., factor=2) at {}", place("in scale")))
        .prints(&format!(" in main (args=...) at {}", place("calls scale")))
        .prints("$1 = Point {x: 3, y: 4}")
        .prints("Value returned is $2 = 14")
        .prints(&format!("last (numbers=..., flag=true) at {}", place("in last")))
        .prints("$3 = 9");
}

#[test]
fn gdb_steps_into_calls_and_over_them() {
    let start = format!("break {}", place("calls scale"));
    let stops = |steps: &[&str]| -> Vec<String> {
        let session = gdb(&[], &[&[start.as_str(), "run"], steps].concat());
        session
            .stdout
            .lines()
            .filter_map(|line| Some(line.split_once("// ")?.1.to_owned()))
            .collect()
    };
    assert_eq!(stops(&["step", "next"]), ["calls scale", "in scale", "scale returns"]);
    assert_eq!(stops(&["next"]), ["calls scale", "after scale"]);
}

#[test]
fn gdb_follows_scopes_and_may_change_a_variable() {
    let [inside, outside] =
        ["leaves the loop", "after the loop"].map(|it| format!("break {}", place(it)));
    let commands =
        ["run", "print small", "continue", "print small", "set var total = 1234", "continue"];
    gdb(&[], &[&[inside.as_str(), &outside], &commands[..]].concat())
        .prints("$1 = 200")
        .prints("$2 = -5")
        .prints("1234\n");
}

#[test]
fn a_release_build_has_debug_information_only_when_asked() {
    let line = format!("break {}", place("scale returns"));
    gdb(&["--release", "-g"], &[&line, "run", "bt"])
        .prints(&format!("#0  scale (point=..., factor=2) at {}", place("scale returns")))
        // How much is left of `args` is the optimiser's choice.
        .prints("#1  main (args=")
        .prints(&format!(") at {}", place("calls scale")));
    let bytes = std::fs::read(built(PROGRAM, &["--release"]).path("main")).unwrap();
    assert!(memchr::memmem::find(&bytes, b".debug_").is_none());
}

#[test]
fn gdb_reads_values_that_a_release_build_keeps_out_of_memory() {
    let line = format!("break {}", place("scale returns"));
    gdb(&["--release", "-g"], &[&line, "run", "up", "info locals"])
        .prints("some = i32?::Some(7)")
        .prints("end = Node {value: 2, next: &Node?::None}")
        .prints("slice = &[i32] ")
        .prints("shape = Shape {tag: Tag::Line, ")
        .prints("Line: Line (Point {x: 3, y: 4}, Point {x: 5, y: 6})}");
}

#[test]
fn llvm_accepts_the_debug_information() {
    for (mode, target) in every_build() {
        let scratch =
            built(PROGRAM, &[&["-g", "--target", target.triple()], mode.flags()].concat());
        let mut verify = tool("llvm-dwarfdump-22", "llvm-22");
        let outcome = verify.arg("--verify").arg(scratch.path("main")).run().succeeds();
        outcome.prints("\"main.f\"").prints("No errors.");
    }
}

#[test]
fn valgrind_names_the_line_of_a_bad_read_and_nothing_else() {
    let source = "import std.mem
fn peek(bytes: &u8) u8 {
    return (bytes + 8).*
}
pub fn main() {
    const bytes = malloc(8).value
    println(peek(bytes) & 0)
    free(bytes)
}";
    let scratch = built(source, &[]);
    let mut valgrind = tool("valgrind", "valgrind");
    let outcome = valgrind.arg(scratch.path("main")).run().succeeds();
    outcome
        .says("peek (main.f:3)")
        .says("main (main.f:7)")
        .says("1 errors from 1")
        .says("no leaks");
}
