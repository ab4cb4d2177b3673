//! The protocol itself: its life cycle, positions, URIs, and messages that are wrong.

use serde_json::{Value, json};

use super::client::{Editor, position_of};
use super::{MAIN, SHAPES, plane, single};

fn status_after_exit(mut editor: Editor) -> Option<i32> {
    editor.notify("exit", Value::Null);
    editor.server.wait().unwrap().code()
}

#[test]
fn the_life_cycle_is_the_protocols() {
    let mut editor = Editor::spawn(&[]);
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32002);
    let watching =
        json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    assert_eq!(editor.initialize(watching)["capabilities"]["positionEncoding"], "utf-16");
    let registration = editor.receive(|it| it["method"] == "client/registerCapability");
    editor.send(&json!({ "jsonrpc": "2.0", "id": registration["id"], "result": null }).to_string());
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32600);
    assert_eq!(status_after_exit(editor), Some(0));
    assert_eq!(status_after_exit(Editor::start(&[])), Some(1));

    let mut editor = Editor::start(&[]);
    drop(editor.server.stdin.take());
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_an_answer() {
    let mut editor = plane();
    let framed = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes();
    for (bytes, id, code) in [
        (framed("{ not json"), json!(null), -32700),
        (framed(""), json!(null), -32700),
        (framed(&"[".repeat(5000)), json!(null), -32700),
        (b"Content-Length: 2\r\n\r\n\xFF\xFE".to_vec(), json!(null), -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), json!(null), -32700),
        (b"Content-Type: text\r\n\r\n".to_vec(), json!(null), -32700),
        (b"Content-Length: 4\r\n\r\n{\"id\":1}".to_vec(), json!(null), -32700),
        (framed("[1, 2]"), json!(null), -32600),
        (framed(r#"{"id": "a"}"#), json!("a"), -32600),
        (framed(r#"{"id": "b", "method": 7}"#), json!("b"), -32600),
        (framed(r#"{"id": {}, "method": "shutdown"}"#), json!(null), -32600),
        (framed(r#"{"id": "c", "method": "no/such"}"#), json!("c"), -32601),
        (framed(r#"{"id": "d", "method": "textDocument/hover", "params": 1}"#), json!("d"), -32602),
    ] {
        editor.write(&bytes);
        let response = editor.receive(|it| it.get("error").is_some());
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)));
        assert!(editor.ask_at("hover", "main.f", "let e|nd").is_object());
    }
    editor.notify("textDocument/didChange", json!({ "textDocument": 1 }));
    assert_eq!(editor.receive(|it| it["method"] == "window/logMessage")["params"]["type"], 1);

    let mut place = editor.place("main.f", "let e|nd");
    place["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(editor.ask("textDocument/hover", place.clone()), Value::Null);
    place["textDocument"]["uri"] = json!(editor.uri("absent.f"));
    assert_eq!(editor.request("textDocument/hover", place)["error"]["code"], -32803);
}

#[test]
fn positions_count_utf_16_units_whatever_ends_a_line() {
    let source = "pub fn f(count: i32) {\n    println((\"é😀\", count, absent).1)\n}\n";
    let marked = format!("\u{FEFF}{}", source.replace('\n', "\r\n"));
    for source in [source, &marked] {
        let mut editor = single(source);
        assert_eq!(editor.faults(), ["E2004 main.f:2 absent"]);
        assert_eq!(
            editor.diagnostics()[0].1["range"]["start"],
            json!({ "line": 1, "character": 27 })
        );
        let definition = editor.ask_at("definition", "main.f", "\", |count");
        assert_eq!(editor.locations(&definition), ["main.f:1 count"]);
        editor.replace("main.f", "absent", "count");
        assert_eq!(editor.faults(), [""; 0]);
    }
}

#[test]
fn half_of_a_utf_16_pair_keeps_its_column() {
    let mut editor = Editor::start(&[]);
    let text = r#"const A = (\"\ud83d \ud83d\ude00 \\\\ud83d\", absent)"#;
    editor.send(&format!(
        r#"{{"method": "textDocument/didOpen", "params": {{"textDocument":
            {{"uri": "untitled:1", "languageId": "flang", "version": 1, "text": "{text}"}}}}}}"#
    ));
    let published = editor.receive(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(published["params"]["uri"], "untitled:1");
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"]["character"], 27);
}

#[test]
fn a_file_keeps_the_uri_that_the_editor_gave_it() {
    let mut editor = Editor::start(&[("my é#%/main.f", MAIN), ("my é#%/plane/shapes.f", SHAPES)]);
    std::os::unix::fs::symlink("my é#%", editor.scratch.path("link")).unwrap();
    editor.open_with("link/main.f", &MAIN.replace("push(end)", "push(absent)"));
    assert_eq!(editor.faults(), ["E2004 link/main.f:9 absent"]);
    let definition = editor.ask_at("definition", "link/main.f", "sca|led");
    assert_eq!(editor.locations(&definition), ["my é#%/plane/shapes.f:24 scaled"]);
}

#[test]
fn every_request_is_answered_while_a_file_is_typed() {
    let mut editor = single("");
    let whole =
        json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 99, "character": 0 } });
    for length in (0..SHAPES.len()).step_by(13) {
        editor.set_text("main.f", &SHAPES[..length]);
        let parameters = json!({
            "position": position_of(SHAPES, length),
            "range": whole,
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
            "options": { "tabSize": 4, "insertSpaces": true },
        });
        let methods = "hover definition references completion signatureHelp documentSymbol \
                       inlayHint semanticTokens/full codeAction formatting";
        for method in methods.split(' ') {
            editor.ask_of(method, "main.f", parameters.clone());
        }
    }
}
