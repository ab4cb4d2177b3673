//! `flang.toml` as people write and save it, rightly and wrongly.

use super::{HELLO, manifest};
use crate::support::{Outcome, Run, Scratch, judge_all};

fn check(manifest: impl AsRef<[u8]>) -> Outcome {
    let scratch = Scratch::new();
    scratch.write("flang.toml", manifest);
    scratch.write("src/main.f", HELLO);
    scratch.write("bare/notes.txt", "");
    scratch.flang(&["check"]).run()
}

fn app(rest: &str) -> String {
    manifest("app", "exe", rest)
}

#[test]
fn it_works_however_it_is_saved() {
    let clean = app("source = \"src/**/*.f\"\n\n[imports]\nglobal = [\"std.option\"]\n");
    let saved = [
        clean.replace('\n', "\r\n"),
        format!("\u{FEFF}{clean}"),
        clean.trim_end().to_owned(),
        clean.replace(" = ", "\t=\t").replace('\n', "  \n\t"),
        clean.replace('"', "'"),
        clean.replace('\n', " # café 注文\n"),
        clean.replace("src/**/*.f", "./src/*.f"),
        clean.replace("src/**/*.f", "src/"),
        clean.replace("src/**/*.f", "**/*.f"),
        clean.replace("src/**/*.f", "src/main.f"),
        clean + "[build.macos]\nframeworks = 1\n[build.windows]\n",
    ];
    judge_all(&saved, |text| match check(text) {
        Outcome { status: 0, stderr, .. } if stderr.is_empty() => Ok(()),
        outcome => Err(outcome.stderr),
    });
}

#[test]
fn a_fault_is_e0006_with_its_line_and_cause() {
    let dependency = |entry: &str| app(&format!("[dependencies]\n{entry}"));
    let cases = [
        (String::new(), 1, "add `[project]`"),
        ("project = 3".to_owned(), 1, "expected a table, found an integer"),
        (app("").replace("name = \"app\"\n", ""), 1, "the key `name` is missing"),
        (app("").replace("\"0.1.0\"", "0.1"), 3, "expected a string, found a float"),
        (manifest("app", "binary", ""), 4, "\"exe\" or \"lib\""),
        (manifest("../app", "exe", ""), 2, "cannot name a project"),
        (manifest("std", "exe", ""), 2, "standard library"),
        (app("source = \"code/*.f\""), 5, "no source folder `code`"),
        (app("source = \"src/[a.f\""), 5, "invalid pattern"),
        (app("name = \"again\""), 5, "duplicate key"),
        (app("output = “bin”"), 5, "typographic quotes"),
        (app("output\u{A0}= \"bin\""), 5, "non-breaking"),
        (app("output = \"bin\\out\""), 5, "write paths with `/`"),
        (format!("```toml\n{}```", app("")), 1, "Markdown fence"),
        (app("// a comment"), 5, "starts with `#`"),
        (app("").replace('\n', "\r"), 1, "CR alone"),
        (app("[imports]\nglobal = \"std.option\""), 6, "expected an array of strings"),
        (app("[imports]\nglobal = [\n\"std.absent\"]"), 7, "no module `std.absent`"),
        (app("[build.linux]\nlibs = [1]"), 6, "expected a string"),
        (app("[build.linux]\nldflags = [\"-L\"]"), 6, "nothing follows `-L`"),
        (dependency("parts = \"1.0\""), 6, "{ path = "),
        (dependency("parts = {}"), 6, "no `path` or `git`"),
        (dependency("parts = { path = \"a\", git = \"b\" }"), 6, "mixes"),
        (dependency("parts = { path = \"absent\" }"), 6, "cannot open the folder `absent`"),
        (dependency("parts = { path = \"bare\" }"), 6, "has no `flang.toml`"),
        (dependency("parts = { path = \".\" }"), 6, "cycle: app -> app"),
    ];
    judge_all(&cases, |(text, line, cause)| {
        let Outcome { status, stderr, .. } = check(text);
        let parts = ["error[E0006]", &format!("flang.toml:{line}:"), cause, "1 error;"];
        if status == 1 && parts.iter().all(|part| stderr.contains(part)) {
            Ok(())
        } else {
            Err(stderr)
        }
    });
}

#[test]
fn another_encoding_is_named() {
    let utf16: Vec<u8> =
        format!("\u{FEFF}{}", app("")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    check(utf16).refuses("E0006").says("UTF-16");
    check([app("").as_bytes(), b"# caf\xE9"].concat())
        .refuses("E0006")
        .says("flang.toml:5:")
        .says("Latin-1");
}

#[test]
fn an_unknown_key_is_a_warning_with_the_nearest_known_one() {
    for (rest, line, help) in [
        ("outptu = \"bin\"", 5, "`output`"),
        ("[dependancies]", 5, "`dependencies`"),
        ("[build.linux]\nheaders = [\"zlib.h\"]", 6, "nearest known key"),
        ("[build.Linux]", 5, "`linux`"),
        ("[build.linux]\nldflags = [\"-static\"]", 6, "only `-L` and `-l`"),
    ] {
        check(app(rest))
            .succeeds()
            .says("warning[W0008]")
            .says(&format!("flang.toml:{line}:"))
            .says(help);
    }
}
