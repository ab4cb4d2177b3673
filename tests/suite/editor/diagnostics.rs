//! Diagnostics as the text changes, their fixes, and where imports resolve from.

use serde_json::json;

use super::client::{Editor, list, string};
use super::{MAIN, SHAPES, plane, single};

const NONE: [&str; 0] = [];
const TWICE: &str = "pub fn twice(n: i32) i32 {\n    return 2 * n\n}\n";

fn manifest(name: &str, rest: &str) -> String {
    format!("[project]\nname = \"{name}\"\nversion = \"0.1.0\"\nkind = \"lib\"\n{rest}")
}

#[test]
fn diagnostics_follow_unsaved_text() {
    let mut editor = plane();
    assert_eq!(editor.faults(), NONE);
    editor.replace("main.f", "start.scaled", "strat.scaled");
    assert_eq!(editor.faults(), ["E2004 main.f:6 strat"]);
    let (_, diagnostic) = &editor.diagnostics()[0];
    assert_eq!(diagnostic["severity"], 1);
    assert!(string(&diagnostic["message"]).contains("help: "), "{diagnostic}");
    editor.replace("main.f", "strat", "start");
    assert_eq!(editor.faults(), NONE);
    assert_eq!(editor.scratch.read("main.f"), MAIN);
}

#[test]
fn an_edit_shows_in_a_file_that_is_not_open_and_closing_takes_it_back() {
    let mut editor = Editor::start(&[("main.f", MAIN), ("plane/shapes.f", SHAPES)]);
    editor.open_with("plane/shapes.f", &SHAPES.replace("pub const ORIGIN", "const ORIGIN"));
    assert_eq!(editor.faults(), ["E2200 main.f:6 ORIGIN"]);
    editor.close("plane/shapes.f");
    editor.await_diagnostics("main.f");
    assert_eq!(editor.faults(), NONE);
}

#[test]
fn a_change_on_disk_is_seen_with_or_without_a_notification() {
    let mut editor = plane();
    assert_eq!(editor.faults(), NONE);
    editor.scratch.write("plane/shapes.f", SHAPES.replace("pub const ORIGIN", "const ORIGIN"));
    editor.replace("main.f", "x = 1", "x = 5");
    assert_eq!(editor.faults(), ["E2200 main.f:6 ORIGIN"]);

    editor.scratch.write("plane/shapes.f", SHAPES);
    let changes = json!([{ "uri": editor.uri("plane/shapes.f"), "type": 2 }]);
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    editor.await_diagnostics("main.f");
    assert_eq!(editor.faults(), NONE);
}

#[test]
fn a_file_that_was_never_saved_can_be_imported() {
    let mut editor = single("import fresh\npub fn main() i32 {\n    return twice(0)\n}\n");
    assert_eq!(editor.faults(), ["E0001 main.f:1 fresh"]);
    editor.open_with("fresh.f", TWICE);
    assert_eq!(editor.faults(), NONE);
}

#[test]
fn imports_start_at_the_nearest_main_or_else_beside_the_file() {
    let user = |path| format!("import {path}\npub fn four() i32 {{\n    return twice(2)\n}}\n");
    let mut editor = Editor::start(&[
        ("app/main.f", "pub fn main() {}\n"),
        ("app/tools/numbers.f", TWICE),
        ("app/deep/er/user.f", &user("tools.numbers")),
        ("loose/numbers.f", TWICE),
        ("loose/user.f", &user("numbers")),
    ]);
    editor.open("app/deep/er/user.f");
    editor.open("loose/user.f");
    assert_eq!(editor.faults(), NONE);
}

#[test]
fn a_project_brings_its_dependencies_global_imports_and_manifest_faults() {
    let rest = "colour = 1\n[dependencies]\nmath = { path = \"../math\" }\n\
                [imports]\nglobal = [\"math.numbers\"]\n";
    let mut editor = Editor::start(&[
        ("app/flang.toml", &manifest("app", rest)),
        ("app/src/four.f", "pub fn four() i32 {\n    return twice(2)\n}\n"),
        ("app/src/closed.f", "pub fn wrong() i32 {\n    return true\n}\n"),
        ("math/flang.toml", &manifest("math", "")),
        ("math/src/numbers.f", TWICE),
    ]);
    editor.open("app/src/four.f");
    assert_eq!(editor.faults(), ["W0008 app/flang.toml:5 colour", "E2002 app/src/closed.f:2 true"]);
    let definition = editor.ask_at("definition", "app/src/four.f", "tw|ice");
    assert_eq!(editor.locations(&definition), ["math/src/numbers.f:1 twice"]);
    let refusal =
        editor.request("textDocument/prepareRename", editor.place("app/src/four.f", "tw|ice"));
    assert_eq!(refusal["error"]["message"], "`twice` belongs to a dependency");
}

#[test]
fn a_fix_is_a_code_action_that_removes_its_fault() {
    let mut editor =
        single("pub fn main() {\n    let items: List(i32)\n    println(items.len);\n}\n");
    for remaining in [2, 1] {
        let diagnostics = editor.diagnostics();
        assert_eq!(diagnostics.len(), remaining, "{diagnostics:?}");
        let asked = json!({ "range": diagnostics[0].1["range"], "context": { "diagnostics": [] } });
        let actions = editor.ask_of("codeAction", "main.f", asked);
        assert_eq!((list(&actions).len(), &actions[0]["kind"]), (1, &json!("quickfix")));
        editor.apply(&actions[0]["edit"]);
    }
    assert_eq!(editor.faults(), NONE);
    assert!(editor.text("main.f").starts_with("import std.list\n"));
}

#[test]
fn an_unused_name_is_a_faded_warning() {
    let mut editor = single("pub fn main() {\n    let spare = 1\n}\n");
    assert_eq!(editor.faults(), ["W0001 main.f:2 spare"]);
    let (_, warning) = &editor.diagnostics()[0];
    assert_eq!((&warning["severity"], &warning["tags"]), (&json!(2), &json!([1])));
}
