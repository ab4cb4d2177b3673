//! A small editor. A place in a file is a piece of its text, with `|` for the cursor.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

use crate::support::Scratch;

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub scratch: Scratch,
    pub server: Child,
    inbox: Receiver<Value>,
    last_id: i64,
    /// The text and version of each open file.
    buffers: BTreeMap<String, (String, i64)>,
    /// The latest notification of diagnostics for each file.
    published: BTreeMap<String, Value>,
}

impl Editor {
    /// A server that has heard nothing yet.
    pub fn spawn(files: &[(&str, &str)]) -> Editor {
        let scratch = Scratch::new();
        files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
        let mut command = scratch.flang(&["lsp"]);
        command.env("FLANG_CACHE", scratch.path(".cache")).env_remove("FLANG_STDLIB");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it).ok())
        });
        let (buffers, published) = Default::default();
        Editor { scratch, server, inbox, last_id: 0, buffers, published }
    }

    pub fn start(files: &[(&str, &str)]) -> Editor {
        let mut editor = Editor::spawn(files);
        editor.initialize(json!({}));
        editor
    }

    pub fn initialize(&mut self, capabilities: Value) -> Value {
        let root = self.uri("");
        let answer =
            self.ask("initialize", json!({ "rootUri": root, "capabilities": capabilities }));
        self.notify("initialized", json!({}));
        answer
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }).to_string());
    }

    /// The next message that `is_wanted` accepts. The server's own faults fail the test.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.inbox.recv_timeout(PATIENCE).expect("the server is silent");
            assert!(!message.to_string().contains("the compiler failed"), "{message}");
            if message["method"] == "textDocument/publishDiagnostics" {
                self.published
                    .insert(self.name(&message["params"]["uri"]), message["params"].clone());
            }
            if is_wanted(&message) {
                return message;
            }
        }
    }

    /// The whole response, with its result or its error.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters })
                .to_string(),
        );
        self.receive(|message| message["id"] == id && message["method"].is_null())
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let response = self.request(method, parameters);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// A request about a whole document.
    #[track_caller]
    pub fn ask_of(&mut self, method: &str, file: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": self.uri(file) });
        self.ask(&format!("textDocument/{method}"), parameters)
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, file: &str, place: &str) -> Value {
        self.ask(&format!("textDocument/{method}"), self.place(file, place))
    }

    #[track_caller]
    pub fn place(&self, file: &str, place: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(file) }, "position": self.position(file, place) })
    }

    #[track_caller]
    pub fn position(&self, file: &str, place: &str) -> Value {
        let text = self.text(file);
        let (before, after) = place.split_once('|').expect("a place has a cursor");
        let start = text.find(&format!("{before}{after}"));
        position_of(&text, start.unwrap_or_else(|| panic!("no {place:?} in {file}")) + before.len())
    }

    fn root(&self) -> PathBuf {
        self.scratch.root().canonicalize().unwrap()
    }

    pub fn uri(&self, file: &str) -> String {
        let path = self.root().join(file).display().to_string();
        let escaped =
            path.split('/').map(|it| utf8_percent_encode(it, NON_ALPHANUMERIC).to_string());
        format!("file://{}", escaped.collect::<Vec<_>>().join("/"))
    }

    /// The path of a URI, from the scratch folder.
    pub fn name(&self, uri: &Value) -> String {
        let path = percent_decode_str(uri.as_str().unwrap()).decode_utf8_lossy();
        path.trim_start_matches(&format!("file://{}/", self.root().display())).to_owned()
    }

    pub fn text(&self, file: &str) -> String {
        self.buffers.get(file).map_or_else(|| self.scratch.read(file), |(text, _)| text.clone())
    }

    pub fn open(&mut self, file: &str) {
        self.open_with(file, &self.scratch.read(file));
    }

    pub fn open_with(&mut self, file: &str, text: &str) {
        self.buffers.insert(file.to_owned(), (text.to_owned(), 1));
        let document =
            json!({ "uri": self.uri(file), "languageId": "flang", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn close(&mut self, file: &str) {
        self.buffers.remove(file);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(file) } }));
    }

    /// Replaces the first `old` by an incremental change, and does not save.
    #[track_caller]
    pub fn replace(&mut self, file: &str, old: &str, new: &str) {
        let (text, start) =
            (self.text(file), self.text(file).find(old).expect("the text to replace"));
        let range = json!({ "start": position_of(&text, start), "end": position_of(&text, start + old.len()) });
        self.change(file, text.replacen(old, new, 1), json!({ "range": range, "text": new }));
    }

    pub fn set_text(&mut self, file: &str, text: &str) {
        self.change(file, text.to_owned(), json!({ "text": text }));
    }

    fn change(&mut self, file: &str, text: String, change: Value) {
        let version = self.buffers[file].1 + 1;
        self.buffers.insert(file.to_owned(), (text, version));
        let document = json!({ "uri": self.uri(file), "version": version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// Applies a workspace's edits to the buffers, opening files as needed.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let file = self.name(&json!(uri));
            let text = edited(&self.text(&file), edits);
            match self.buffers.contains_key(&file) {
                true => self.set_text(&file, &text),
                false => self.open_with(&file, &text),
            }
        }
    }

    /// Waits for the next diagnostics of `file`, whatever causes them.
    pub fn await_diagnostics(&mut self, file: &str) {
        self.published.remove(file);
        while !self.published.contains_key(file) {
            self.receive(|_| true);
        }
    }

    /// Every diagnostic, once all open files' present text is checked.
    pub fn diagnostics(&mut self) -> Vec<(String, Value)> {
        let is_current = |this: &Editor| {
            let version_of = |file| this.published.get(file).and_then(|it| it["version"].as_i64());
            this.buffers.iter().all(|(file, (_, version))| version_of(file) == Some(*version))
        };
        while !is_current(self) {
            self.receive(|_| true);
        }
        // Those of other files, from the same check, come before any later response.
        self.request("$/nothing", Value::Null);
        let each = |(file, it): (&String, &Value)| {
            list(&it["diagnostics"]).iter().map(|it| (file.clone(), it.clone())).collect::<Vec<_>>()
        };
        self.published.iter().flat_map(each).collect()
    }

    /// The same, each as `E2004 main.f:3 name`.
    pub fn faults(&mut self) -> Vec<String> {
        let diagnostics = self.diagnostics();
        diagnostics
            .iter()
            .map(|(file, it)| format!("{} {}", string(&it["code"]), self.show(file, &it["range"])))
            .collect()
    }

    /// A range as `main.f:3 name`: its line from 1, and its text.
    pub fn show(&self, file: &str, range: &Value) -> String {
        let text = self.text(file);
        let shown = &text[offset_of(&text, &range["start"])..offset_of(&text, &range["end"])];
        format!("{file}:{} {shown}", range["start"]["line"].as_u64().unwrap() + 1)
            .trim_end()
            .to_owned()
    }

    pub fn locations(&self, locations: &Value) -> Vec<String> {
        list(locations).iter().map(|it| self.show(&self.name(&it["uri"]), &it["range"])).collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&count| count > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
    serde_json::from_reader(output.take(length)).ok()
}

#[track_caller]
pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

#[track_caller]
pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

pub fn position_of(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    json!({ "line": before.matches('\n').count(), "character": column })
}

pub fn offset_of(text: &str, position: &Value) -> usize {
    let line = position["line"].as_u64().unwrap() as usize;
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..]
        .encode_utf16()
        .take(position["character"].as_u64().unwrap() as usize)
        .collect();
    start + String::from_utf16(&units).expect("a position is not inside a character").len()
}

pub fn edited(text: &str, edits: &Value) -> String {
    let offsets =
        |it: &Value| offset_of(text, &it["range"]["start"])..offset_of(text, &it["range"]["end"]);
    let mut edits: Vec<_> =
        list(edits).iter().map(|it| (offsets(it), string(&it["newText"]))).collect();
    edits.sort_by_key(|(range, _)| range.start);
    let mut text = text.to_owned();
    edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new));
    text
}
