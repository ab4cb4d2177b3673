//! Renaming: every use changes, or nothing does.

use serde_json::json;

use super::client::{Editor, string};
use super::{MAIN, SHAPES, plane, single};

/// Applies the rename, or gives the reason why it is refused.
fn rename(editor: &mut Editor, file: &str, place: &str, new_name: &str) -> Result<(), String> {
    let mut parameters = editor.place(file, place);
    parameters["newName"] = json!(new_name);
    let response = editor.request("textDocument/rename", parameters);
    let edit =
        response.get("result").ok_or_else(|| string(&response["error"]["message"]).to_owned())?;
    editor.apply(edit);
    Ok(())
}

#[track_caller]
fn assert_refused(editor: &mut Editor, place: &str, new_name: &str, reason: &str) {
    let refusal = rename(editor, "main.f", place, new_name).expect_err(place);
    assert!(refusal.contains(reason), "{place}: {refusal}");
}

#[test]
fn a_rename_reaches_files_that_are_not_open() {
    let mut editor = plane();
    let range = editor.ask_at("prepareRename", "main.f", "= Po|int");
    assert_eq!(editor.show("main.f", &range), "main.f:5 Point");
    for (place, old, new) in [
        ("= Po|int", "Point", "Spot"),
        ("sca|led", "scaled", "times"),
        ("Cir|cle", "Circle", "Disc"),
    ] {
        let expected = ["main.f", "plane/shapes.f"].map(|file| editor.text(file).replace(old, new));
        rename(&mut editor, "main.f", place, new).unwrap();
        assert_eq!(["main.f", "plane/shapes.f"].map(|file| editor.text(file)), expected);
    }
    assert_eq!(editor.faults(), [""; 0]);
    assert_eq!(
        [editor.scratch.read("main.f"), editor.scratch.read("plane/shapes.f")],
        [MAIN, SHAPES]
    );
}

#[test]
fn a_shorthand_field_is_spelled_out() {
    let mut editor = plane();
    rename(&mut editor, "main.f", "end.|x", "across").unwrap();
    assert!(
        editor
            .text("plane/shapes.f")
            .contains("let x = point.across * factor\n    return Point { across = x, y")
    );
    assert_eq!(editor.faults(), [""; 0]);

    let mut editor = plane();
    rename(&mut editor, "plane/shapes.f", "Point { |x, y", "wide").unwrap();
    assert!(
        editor
            .text("plane/shapes.f")
            .contains("let wide = point.x * factor\n    return Point { x = wide, y")
    );
}

#[test]
fn other_overloads_stay_unless_a_generic_body_ties_them() {
    let source = "fn size(n: i32) i32 { return n }\nfn size(b: bool) i32 { return 1 }\n\
                  pub fn main() i32 { return size(1) + size(true) }\n";
    let mut editor = single(source);
    rename(&mut editor, "main.f", "si|ze(true)", "width").unwrap();
    assert_eq!(
        editor.text("main.f"),
        source.replace("size(b", "width(b").replace("size(t", "width(t")
    );

    let tied = source.replace("size(1) + size(true)", "of(1) + of(true)")
        + "fn of(it: $T) i32 { return it.size() }\n";
    editor.set_text("main.f", &tied);
    rename(&mut editor, "main.f", "si|ze(n", "width").unwrap();
    assert_eq!(editor.text("main.f"), tied.replace("size", "width"));
}

#[test]
fn a_field_that_the_library_hashes_can_be_renamed() {
    let source = "struct Cell { depth: i32 }\n\
                  pub fn main() {\n    for cell in [Cell { depth = 1 }] { println(cell.hash()) }\n}\n";
    let mut editor = single(source);
    assert_eq!(editor.faults(), [""; 0]);
    rename(&mut editor, "main.f", "dep|th", "height").unwrap();
    assert_eq!(editor.text("main.f"), source.replace("depth", "height"));
}

#[test]
fn a_name_may_be_one_that_the_library_has_too_or_be_declared_twice() {
    let source = "fn swap(a: $T) {}\npub fn main() {\n    swap(1)\n}\n";
    let mut editor = single(source);
    rename(&mut editor, "main.f", "sw|ap", "trade").unwrap();
    assert_eq!(editor.text("main.f"), source.replace("swap", "trade"));

    editor.set_text("main.f", "pub struct Pair { left: i32, left: u8 }\n");
    rename(&mut editor, "main.f", "le|ft: u8", "right").unwrap();
    assert_eq!(editor.faults(), [""; 0]);
}

#[test]
fn a_field_is_renamed_in_a_generic_function_that_nothing_calls() {
    let source = "pub struct Box(T) { item: T }\n\
                  pub fn copy(of: &Box($T)) Box(T) { return .{ item = of.item } }\n";
    let mut editor = single(source);
    rename(&mut editor, "main.f", "it|em", "content").unwrap();
    assert_eq!(editor.text("main.f"), source.replace("item", "content"));
}

#[test]
fn a_rename_that_would_change_the_program_is_refused() {
    let mut editor = plane();
    assert_refused(&mut editor, "let st|art", "match", "cannot be a name");
    assert_refused(&mut editor, "let st|art", "a b", "cannot be a name");
    assert_refused(&mut editor, "end.|x", "y", "would cause an error");
    assert_refused(&mut editor, "let st|art", "ORIGIN", "change what a name refers to");
    assert_refused(&mut editor, "pu|sh", "add", "belongs to the standard library");
    assert_refused(&mut editor, "|+ ORIGIN", "plus", "is what the language calls");
    assert_refused(&mut editor, "fn ma|in", "begin", "where the program starts");
    assert_refused(&mut editor, ") i3|2", "int", "is built in");
    assert_refused(&mut editor, "import pl|ane", "flat", "name of its file");
    assert_eq!(editor.faults(), [""; 0]);
}

#[test]
fn a_name_that_something_unseen_relies_on_is_refused() {
    let mut editor = single(
        "#foreign fn getpid() i32\n\
         struct Count { left: i32 }\n\
         fn iter(count: &Count) Count { return count.* }\n\
         fn next(count: &Count) i32? { return null }\n\
         pub fn peek(it: $T) i32 { return it.left }\n\
         pub fn main() {\n    let count = Count { left = getpid() }\n    for n in count { println(n) }\n}\n",
    );
    assert_refused(&mut editor, "get|pid", "pid", "C function");
    assert_refused(&mut editor, "fn it|er", "walk", "is what the language calls at");
    assert_refused(&mut editor, "ne|xt", "step", "is what the language calls at");
    assert_refused(&mut editor, "le|ft", "rest", "main.f:5 is in a generic function");
    rename(&mut editor, "main.f", "in |count", "down").unwrap();
    assert!(editor.text("main.f").contains("for n in down"));
    editor.replace("main.f", "println(n)", "let = down down");
    assert_refused(&mut editor, "in |down", "count", "main.f:8 is in code with a syntax error");
}
