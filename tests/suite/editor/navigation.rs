//! Hover, definitions, references and symbols.

use serde_json::{Value, json};

use super::client::{Editor, list, string};
use super::{MAIN, SHAPES, plane, single};

const GENERIC: &str = "\
struct Tile { side: i32 }
struct Disc { radius: i32 }
fn area(tile: Tile) i32 { return tile.side }
fn area(disc: Disc) i32 { return disc.radius }
fn double(shape: $T) i32 {
    let once = shape.area()
    return 2 * once
}
pub fn never_called(items: $T[]) usize {
    let count = items.len
    return count
}
pub fn main() i32 {
    return double(Tile { side = 1 }) + double(Disc { radius = 2 })
}
";

fn hover(editor: &mut Editor, file: &str, place: &str) -> String {
    let answer = editor.ask_at("hover", file, place);
    let text = answer["contents"]["value"].as_str().unwrap_or("nothing");
    text.replace("```flang\n", "").replace("\n```", "")
}

fn definition(editor: &mut Editor, file: &str, place: &str) -> String {
    let answer = editor.ask_at("definition", file, place);
    editor.locations(&answer).join(", ")
}

fn references(editor: &mut Editor, file: &str, place: &str, with_declaration: bool) -> Vec<String> {
    let mut parameters = editor.place(file, place);
    parameters["context"] = json!({ "includeDeclaration": with_declaration });
    let answer = editor.ask("textDocument/references", parameters);
    editor.locations(&answer)
}

#[test]
fn hover_shows_the_type_and_the_comment() {
    let mut editor = plane();
    for (place, shown) in [
        ("let e|nd", "let end: Point"),
        ("sca|led", "pub fn scaled(point: &Point, factor: i32) Point\n\nMultiplies by `factor`."),
        ("= Po|int", "pub struct Point {\n    x: i32\n    y: i32\n}\n\nA place on the plane."),
        ("end.|x", "x: i32\n\nGrows to the right."),
        ("Cir|cle", "Shape.Circle(i32)\n\nBy its radius."),
        ("ORI|GIN", "pub const ORIGIN = Point { x = 0, y = 0 }\n// here: Point"),
        ("plane.sha|pes", "import plane.shapes\n\nPlane figures."),
        ("ret|urn", "nothing"),
    ] {
        assert_eq!(hover(&mut editor, "main.f", place), shown);
    }
    assert!(hover(&mut editor, "main.f", "pu|sh").contains("// here: fn(&List(Point), Point)"));
    assert_eq!(hover(&mut editor, "plane/shapes.f", "* fac|tor"), "factor: i32");
    assert_eq!(hover(&mut editor, "plane/shapes.f", "3 * rad|ius"), "let radius: i32");
}

#[test]
fn definitions_go_through_methods_operators_and_imports() {
    let mut editor = plane();
    for (place, found) in [
        ("start|.scaled", "main.f:5 start"),
        (".|scaled", "plane/shapes.f:24 scaled"),
        ("|+ ORIGIN", "plane/shapes.f:19 op_add"),
        ("{ |x = 1", "plane/shapes.f:6 x"),
        ("List(Poi|nt)", "plane/shapes.f:4 Point"),
        ("Shape.Ci|rcle", "plane/shapes.f:13 Circle"),
        ("import pl|ane", "plane/shapes.f:1"),
        ("|+ area", ""),
        (") i3|2", ""),
    ] {
        assert_eq!(definition(&mut editor, "main.f", place), found, "{place}");
    }
}

#[test]
fn a_definition_in_the_library_is_a_file_that_can_be_opened_and_explored() {
    let mut editor = plane();
    let answer = editor.ask_at("definition", "main.f", "pu|sh");
    let file = editor.name(&answer[0]["uri"]);
    assert!(file.starts_with(".cache/library/") && file.ends_with("/std/list.f"), "{file}");
    assert!(editor.locations(&answer)[0].ends_with(" push"));
    assert!(editor.scratch.path(&file).metadata().unwrap().permissions().readonly());

    editor.open(&file);
    assert_eq!(editor.faults(), [""; 0]);
    assert!(definition(&mut editor, &file, "&Allo|cator?").contains("/std/allocator.f:"));
}

#[test]
fn an_index_leads_to_its_function_and_what_is_inside_to_its_own() {
    let mut editor = single(
        "struct Row {}\nfn op_index(row: Row, at: i32) i32 { return at }\n\
         pub fn first(row: Row, at: i32) i32 { return row[at] }\n",
    );
    assert_eq!(definition(&mut editor, "main.f", "row|[at]"), "main.f:2 op_index");
    assert_eq!(definition(&mut editor, "main.f", "row[at|]"), "main.f:3 at");
}

#[test]
fn a_foreign_function_has_parameters_too() {
    let mut editor = single("#foreign fn abs(number: i32) i32\n");
    assert_eq!(hover(&mut editor, "main.f", "num|ber"), "number: i32");
}

#[test]
fn a_generic_body_answers_from_its_instances_or_alone() {
    let mut editor = single(GENERIC);
    assert_eq!(definition(&mut editor, "main.f", "shape.ar|ea"), "main.f:3 area, main.f:4 area");
    assert_eq!(hover(&mut editor, "main.f", "2 * on|ce"), "let once: i32");
    assert_eq!(hover(&mut editor, "main.f", "= sha|pe"), "shape: $T");
    assert_eq!(definition(&mut editor, "main.f", "= it|ems"), "main.f:9 items");
    assert_eq!(hover(&mut editor, "main.f", "return cou|nt"), "let count: usize");
}

#[test]
fn names_are_found_in_half_typed_code() {
    let mut editor = plane();
    editor.replace("main.f", "    path.push(end)\n", "    let more = end.scaled(\n    if start.\n");
    assert_eq!(definition(&mut editor, "main.f", "end.sca|led"), "plane/shapes.f:24 scaled");
    assert_eq!(hover(&mut editor, "main.f", "more = e|nd"), "let end: Point");
}

#[test]
fn references_cross_files_and_reach_one_that_nothing_imports() {
    let mut editor = plane();
    editor.scratch.write("checks.f", "import plane.shapes\npub const COPY = ORIGIN\n");
    let all = [
        "checks.f:2 ORIGIN",
        "main.f:6 ORIGIN",
        "plane/shapes.f:16 ORIGIN",
        "plane/shapes.f:39 ORIGIN",
    ];
    assert_eq!(references(&mut editor, "main.f", "ORI|GIN", true), all);
    assert_eq!(references(&mut editor, "plane/shapes.f", "op_a|dd", false), ["main.f:6 +"]);
    assert_eq!(
        references(&mut editor, "main.f", "let e|nd", false),
        ["main.f:9 end", "main.f:10 end"]
    );
    assert_eq!(references(&mut editor, "main.f", "pu|sh", false), ["main.f:9 push"]);
}

#[test]
fn document_symbols_nest_for_an_editor_that_wants_it() {
    let names = |symbols: &Value| -> Vec<String> {
        list(symbols).iter().map(|it| format!("{} {}", string(&it["name"]), it["kind"])).collect()
    };
    let mut editor = Editor::spawn(&[("main.f", MAIN), ("plane/shapes.f", SHAPES)]);
    editor.initialize(json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } }));
    let symbols = editor.ask_of("documentSymbol", "plane/shapes.f", json!({}));
    let expected =
        "Point 23, Shape 10, ORIGIN 14, op_add 12, scaled 12, area 12, hidden 12, \"origin\" 12";
    assert_eq!(names(&symbols).join(", "), expected);
    assert_eq!(names(&symbols[1]["children"]), ["Dot 22", "Circle 22"]);
    assert_eq!(
        editor.show("plane/shapes.f", &symbols[6]["range"]),
        "plane/shapes.f:36 fn hidden(point: Point) {}"
    );

    let flat = plane().ask_of("documentSymbol", "plane/shapes.f", json!({}));
    assert_eq!((&flat[1]["name"], &flat[1]["containerName"]), (&json!("x"), &json!("Point")));
}

#[test]
fn workspace_symbols_match_loosely_with_no_file_open() {
    let mut editor = Editor::start(&[("main.f", MAIN), ("plane/shapes.f", SHAPES)]);
    let mut find = |query: &str| {
        let found = editor.ask("workspace/symbol", json!({ "query": query }));
        editor.locations(&list(&found).iter().map(|it| it["location"].clone()).collect())
    };
    assert_eq!(find("scld"), ["plane/shapes.f:24 scaled"]);
    assert_eq!(find("origin"), ["plane/shapes.f:16 ORIGIN", "plane/shapes.f:38 \"origin\""]);
    assert_eq!(find("circ"), ["plane/shapes.f:13 Circle"]);
}
