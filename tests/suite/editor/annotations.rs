//! Semantic tokens, inlay hints and formatting.

use serde_json::{Value, json};

use super::client::{Editor, edited, list, offset_of, string};
use super::single;

#[test]
fn semantic_tokens_say_what_each_name_is() {
    let source = "import std.list // é\nenum Mood { Calm }\nconst LIMIT = 9\n\
                  pub fn f(all: &List($T)) usize {\n    let pair = (\"😀\", Mood.Calm)\n    return all.len + LIMIT\n}\n";
    let mut editor = Editor::spawn(&[("main.f", source)]);
    let legend =
        editor.initialize(json!({}))["capabilities"]["semanticTokensProvider"]["legend"].clone();
    let tokens = editor.ask_of("semanticTokens/full", "main.f", json!({}));
    let numbers: Vec<usize> =
        list(&tokens["data"]).iter().map(|it| it.as_u64().unwrap() as usize).collect();
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    for &[down, right, length, kind, modifiers] in numbers.as_chunks().0 {
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let at = |column: usize| offset_of(source, &json!({ "line": line, "character": column }));
        let set = list(&legend["tokenModifiers"])
            .iter()
            .enumerate()
            .filter(|(bit, _)| modifiers >> bit & 1 == 1);
        let set: String = set.map(|(_, name)| format!(".{}", string(name))).collect();
        shown.push(format!(
            "{}={}{set}",
            &source[at(column)..at(column + length)],
            string(&legend["tokenTypes"][kind])
        ));
    }
    assert_eq!(
        shown.join(" "),
        "import=keyword std=namespace list=namespace // é=comment \
         enum=keyword Mood=enum.declaration Calm=enumMember.declaration \
         const=keyword LIMIT=variable.declaration.readonly 9=number \
         pub=keyword fn=keyword f=function.declaration all=parameter.declaration \
         List=struct.defaultLibrary T=typeParameter.declaration usize=type.defaultLibrary \
         let=keyword pair=variable.declaration \"😀\"=string Mood=enum Calm=enumMember \
         return=keyword all=parameter len=property.defaultLibrary LIMIT=variable.readonly"
    );
}

#[test]
fn inlay_hints_give_the_types_that_are_not_written() {
    let hinted = "pub fn f(limit: u8) {\n    let small‹: u8› = 1\n    let written: i64 = 2\n\
                  \x20   for i‹: u8› in small..limit {\n        const some‹: u8?› = Some(i)\n\
                  \x20       some match { Some(n‹: u8›) => println(n), None => {} }\n    }\n    let unknown = missing\n}\n";
    let source: String = hinted.split(['‹', '›']).step_by(2).collect();
    let mut editor = single(&source);
    let mut with_hints = |last_line: u32| {
        let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": last_line, "character": 0 } });
        let hints = editor.ask_of("inlayHint", "main.f", json!({ "range": range }));
        let as_edit = |hint: &Value| {
            let range = json!({ "start": hint["position"], "end": hint["position"] });
            json!({ "range": range, "newText": format!("‹{}›", string(&hint["label"])) })
        };
        edited(&source, &list(&hints).iter().map(as_edit).collect())
    };
    assert_eq!(with_hints(99), hinted);
    assert_eq!(with_hints(2), source.replacen("small", "small‹: u8›", 1));
}

#[test]
fn formatting_replaces_only_the_lines_that_change() {
    let format = |source: &str| {
        let options = json!({ "options": { "tabSize": 8, "insertSpaces": false } });
        single(source).ask_of("formatting", "main.f", options)
    };
    let (untidy, tidy) = ("// é\nfn f() {\nprintln( 1 )\n}", "// é\nfn f() {\n    println(1)\n}\n");
    let edits = format(untidy);
    assert_eq!(edited(untidy, &edits), tidy);
    assert_eq!(edits[0]["range"]["start"]["line"], 2);
    let crlf = untidy.replace('\n', "\r\n");
    assert_eq!(edited(&crlf, &format(&crlf)), tidy.replace('\n', "\r\n"));
    assert_eq!(format(tidy), json!([]));
    assert_eq!(format("fn f( {\n"), Value::Null);
}
