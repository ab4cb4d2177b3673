//! Completion and signature help, mostly in code that does not parse yet.

use serde_json::Value;

use super::client::{Editor, list, string};
use super::{MAIN, plane};

/// Asks with `typed`, which holds the cursor, in place of a line of `main`.
fn ask_in_main(editor: &mut Editor, method: &str, typed: &str) -> Value {
    ask_in(editor, method, &MAIN.replace("path.push(end)", typed))
}

fn ask_in(editor: &mut Editor, method: &str, source: &str) -> Value {
    editor.set_text("main.f", &source.replace('|', ""));
    editor.ask_at(method, "main.f", source)
}

fn labels(items: &Value) -> Vec<&str> {
    list(items).iter().map(|item| string(&item["label"])).collect()
}

/// Each word of `expected` is offered, but for those after a `-`.
#[track_caller]
fn assert_offers(items: &Value, expected: &str, typed: &str) {
    let offered = labels(items);
    for word in expected.split(' ') {
        let is_offered = offered.contains(&word.trim_start_matches('-'));
        assert_eq!(is_offered, !word.starts_with('-'), "{word} at {typed:?}, among {offered:?}");
    }
}

#[test]
fn a_dot_offers_fields_and_the_methods_that_take_the_receiver() {
    let mut editor = plane();
    for (typed, expected) in [
        ("end.|", "x y scaled -area -hidden -push -op_add -start -let"),
        ("end.sc|", "scaled x"),
        ("end.|(2)", "scaled"),
        ("if end.| {", "x"),
        ("println(area(end.|", "x"),
        ("end.scaled(2).|", "y"),
        ("path.|", "len push deinit -scaled"),
        ("path.in|", "insert"),
        ("path.pop()?.|", "x -has_value"),
        ("path[0].|", "x"),
        ("\"text\".|", "len ptr"),
        ("[1, 2].|", "len"),
        ("(1, true).|", "0 1"),
        ("for p in path { p.| }", "x"),
        ("let s = Shape.|", "Dot Circle -x"),
    ] {
        assert_offers(&ask_in_main(&mut editor, "completion", typed), expected, typed);
    }
    let items = ask_in_main(&mut editor, "completion", "end.|");
    assert_eq!(labels(&items)[..3], ["x", "y", "scaled"]);
    assert_eq!(items[0]["detail"], "i32");
    assert_eq!(items[2]["detail"], "pub fn scaled(point: &Point, factor: i32) Point");
    assert_eq!(items[2]["documentation"]["value"], "Multiplies by `factor`.");
}

#[test]
fn names_are_those_in_scope_that_fit_the_place() {
    let mut editor = plane();
    for (typed, expected) in [
        ("|", "start end path area Point ORIGIN println return -hidden -radius"),
        ("st|", "start"),
        ("area(|)", "start Circle"),
        ("let sum = 1 + |", "start -sum"),
        ("{ let inner = 1 }\n    |\n    let later = 2", "start -inner -later"),
        ("let p: |", "Point List i32 -start -area -return"),
        ("let p = Point { x = 1, | }", "y"),
        ("Shape.Dot match { | }", "Dot Circle -start -let"),
        ("Some(Shape.Dot) match { Some(|) => 1 }", "Circle"),
    ] {
        assert_offers(&ask_in_main(&mut editor, "completion", typed), expected, typed);
    }
    for typed in ["// sta|", "println(\"sta|\")", "let n = 1|", "let fresh|"] {
        assert_eq!(labels(&ask_in_main(&mut editor, "completion", typed)), [""; 0], "{typed}");
    }
}

#[test]
fn declarations_and_generic_bodies_complete_too() {
    let mut editor = plane();
    for (source, expected) in [
        ("|", "fn struct import"),
        ("import plane.shapes\nstruct Line {\n    from: |\n}\n", "Point u8"),
        ("fn first(items: $T[]) |", "T bool"),
        ("import std.list\nfn size(items: &List($T)) {\n    items.|\n}\n", "len push"),
        ("import plane.shapes\nfn x_of(it: $T) { it.| }\npub fn main() { x_of(ORIGIN) }", "x"),
        ("import plane.shapes\ntest \"it\" {\n    ORIGIN.|", "x scaled"),
    ] {
        assert_offers(&ask_in(&mut editor, "completion", source), expected, source);
    }
}

#[test]
fn an_import_offers_the_next_segment() {
    let mut editor = plane();
    for (source, expected) in [
        ("import |\nfn f() {}", "plane std core -main -list -fn"),
        ("import plane.|", "shapes -std"),
        ("pub import std.li|", "list encoding -internal -json"),
        ("import std.encoding.|\nimport std.list", "json csv"),
    ] {
        assert_offers(&ask_in(&mut editor, "completion", source), expected, source);
    }
}

#[test]
fn completing_leaves_the_text_as_it_was() {
    let mut editor = plane();
    editor.ask_at("completion", "main.f", "start.|scaled");
    let definition = editor.ask_at("definition", "main.f", "return e|nd");
    assert_eq!(editor.locations(&definition), ["main.f:6 end"]);
    assert_eq!(editor.faults(), [""; 0]);
}

#[test]
fn signature_help_marks_the_argument_being_written() {
    let mut editor = plane();
    for (typed, expected) in [
        ("scaled(|", "pub fn scaled([point: &Point], factor: i32) Point"),
        ("scaled(&end, |", "pub fn scaled(point: &Point, [factor: i32]) Point"),
        ("end.scaled(|)", "pub fn scaled(point: &Point, [factor: i32]) Point"),
        ("scaled(&Point { x = 1, y = |", "pub fn scaled([point: &Point], factor: i32) Point"),
        ("scaled(&end.scaled(1), area(|", "pub fn area([shape: Shape]) i32"),
        ("area(Shape.Circle(|", "Shape.Circle([i32])"),
        ("let f = area\n    f(|", "fn([Shape]) i32"),
        (
            "path = list(3, |null)",
            "pub fn list(capacity: usize, [allocator: &Allocator?]) List($T)",
        ),
    ] {
        let help = ask_in_main(&mut editor, "signatureHelp", typed);
        let number =
            |value: &Value| value.as_u64().unwrap_or_else(|| panic!("{typed}: {help}")) as usize;
        let signature = &help["signatures"][number(&help["activeSignature"])];
        let part = &signature["parameters"][number(&help["activeParameter"])]["label"];
        let mut label = string(&signature["label"]).to_owned();
        label.insert(number(&part[1]), ']');
        label.insert(number(&part[0]), '[');
        assert_eq!(label, expected);
    }
    assert_eq!(ask_in_main(&mut editor, "signatureHelp", "area(Shape.Dot)|"), Value::Null);
}
