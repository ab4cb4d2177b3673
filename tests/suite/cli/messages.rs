//! How diagnostics are shown: formats, colour, positions in awkward files, and progress.

use std::io::Write;
use std::process::Command;

use serde_json::{Value, json};

use super::{Background, TYPO, make_pipe, with_main};
use crate::support::{FLANG, Run, Scratch, tool};

const UNUSED: &str = "pub fn main() {\n    let idle = 1\n}\n";

fn json_lines(scratch: &Scratch, arguments: &[&str]) -> Vec<Value> {
    let outcome = scratch.flang(arguments).args(["--message-format", "json"]).run();
    assert_eq!(outcome.stderr, "");
    outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// `flang` with these arguments, on a terminal of its own.
fn on_terminal(scratch: &Scratch, arguments: &str) -> Command {
    let mut command = tool("script", "bsdutils");
    command.args(["-qec", &format!("\"$FLANG\" {arguments}"), "/dev/null"]).env("FLANG", FLANG);
    command.current_dir(scratch.root()).env("TERM", "xterm").env_remove("NO_COLOR");
    command
}

#[test]
fn all_formats_count_columns_in_characters_in_files_as_people_save_them() {
    let source =
        "\u{FEFF}// \u{2028}\x0C\r\npub fn main() {\r\n\tprintln(\"é合🧾\") println(missing) }";
    let scratch = with_main(source);
    scratch.flang(&["main.f"]).run().refuses("E2004").says(" main.f:3:25\n").says(" 3 │ ");
    let short = scratch.flang(&["main.f", "--message-format", "short"]).run().exits(1).stderr;
    assert!(
        short.starts_with("main.f:3:25: error[E2004]: ") && short.lines().count() == 1,
        "{short}"
    );
    let [error] = &json_lines(&scratch, &["main.f"])[..] else { panic!("not one error") };
    let fields = ["severity", "code", "file", "line", "column", "end_line", "end_column"];
    assert_eq!(
        json!(fields.map(|it| &error[it])),
        json!(["error", "E2004", "main.f", 3, 25, 3, 32])
    );
}

#[test]
fn an_error_with_no_place_is_shown_in_every_format() {
    let scratch = with_main(TYPO);
    let [error] = &json_lines(&scratch, &["main.f", "--target", "mips"])[..] else { panic!() };
    assert_eq!(json!([error["code"], error["file"], error["line"]]), json!(["E0005", null, null]));
    let short = scratch.flang(&["main.f", "--target", "mips", "--message-format", "short"]).run();
    assert!(short.stderr.starts_with("error[E0005]: "));
}

#[test]
fn warnings_refuse_a_program_only_when_denied() {
    let scratch = with_main(UNUSED);
    scratch.flang(&["main.f", "--deny-warnings"]).run().exits(1).says("warning[W0001]");
    scratch.flang(&["check", "main.f", "--deny-warnings"]).run().exits(1).says("1 warning");
    assert_eq!(scratch.files(), ["main.f"]);
    let short = scratch.flang(&["main.f", "--message-format", "short"]).run().succeeds();
    short.says("main.f:2:9: warning[W0001]: ");
    assert_eq!(scratch.files(), ["main", "main.f"]);
}

#[test]
fn each_error_on_a_huge_line_shows_only_its_own_part() {
    let calls: String =
        (0..300).map(|n| format!("println(\"{}\") println(x{n}) ", "é".repeat(500))).collect();
    let scratch = with_main(&format!("pub fn main() {{ {calls} }}"));
    let report =
        scratch.flang(&["check", "main.f"]).run().refuses("E2004").says("300 errors").stderr;
    assert!(report.lines().all(|line| line.chars().count() < 200));
    let column = "pub fn main() { ".len() + calls.split("x299").next().unwrap().chars().count() + 1;
    assert!(report.contains(&format!("main.f:1:{column}\n")) && report.contains("…é"));
}

#[test]
fn source_text_cannot_steer_the_terminal() {
    let scratch = with_main("pub fn main() {\n    println(missing) // \x1b[2J \u{202E}\n}");
    let report = scratch.flang(&["main.f"]).run().says("// \u{FFFD}[2J \u{FFFD}").stderr;
    assert!(!report.contains('\x1b'));
}

#[test]
fn colour_is_for_terminals_and_never_under_no_color() {
    let scratch = with_main(TYPO);
    on_terminal(&scratch, "check main.f").run().exits(1).prints("\x1b[1;31merror[E2004]");
    let refused = on_terminal(&scratch, "check main.f").env("NO_COLOR", "1").run().prints("E2004");
    assert!(!refused.stdout.contains("\x1b[1;31m") && !refused.stdout.contains("\x1b[0m"));
    assert!(!scratch.flang(&["check", "main.f"]).run().stderr.contains('\x1b'));
}

#[test]
fn a_long_build_shows_its_stage_on_a_terminal() {
    let scratch = Scratch::new();
    // The build lasts until its source, a pipe, is written.
    make_pipe(&scratch.path("main.f"));
    let build = Background::start(&mut on_terminal(&scratch, "check main.f"));
    build.wait_for("Checking (", 1);
    std::fs::File::create(scratch.path("main.f")).unwrap().write_all(TYPO.as_bytes()).unwrap();
    build.wait_for("error[E2004]", 1);
}

#[test]
fn lines_that_end_in_cr_alone_are_named_even_after_a_comment() {
    for source in ["fn main() {\r}\r", "// Does nothing.\rfn main() {\r}\r"] {
        let outcome = with_main(source).flang(&["check", "main.f"]).run();
        outcome.refuses("E1001").says("LF or CRLF").says("1 error;");
    }
}

#[test]
fn a_merge_conflict_is_one_error() {
    let conflict =
        "<<<<<<< HEAD\n    if true {\n||||||| base\n=======\n    loop {\n>>>>>>> topic\n";
    let scratch =
        with_main(&format!("fn main() {{\n{conflict}        rest()\n    }}\n}}\nfn rest() {{}}"));
    let outcome = scratch.flang(&["check", "main.f"]).run().refuses("E1001");
    outcome.says("a merge left a conflict").says("main.f:2:1").says("1 error;");
}
