//! The library's text, files and streams, against Python and against broken surroundings.

use std::process::Command;

use crate::support::{Mode, Outcome, Run, Scratch, Target, repository, tool};

#[test]
fn answers_agree_with_python() {
    let (built, empty) = (Scratch::new(), Scratch::new());
    let program = built.build(repository("tests/peers/text/answer.f"), Mode::Debug, Target::HOST);
    let mut python = tool("python3", "python3");
    python.arg(repository("tests/peers/text/compare.py")).arg(program.get_program());
    python.current_dir(empty.root()).run().succeeds().prints("0 of ");
}

/// Runs a line of bash in which `$0` is the program.
fn bash(program: &Command, line: &str) -> Outcome {
    tool("bash", "bash").args(["-o", "pipefail", "-c", line]).arg(program.get_program()).run()
}

#[test]
fn standard_streams() {
    let scratch = Scratch::new();
    let program =
        scratch.build(repository("tests/peers/text/streams.f"), Mode::Debug, Target::HOST);

    // A closed pipe is an error value, not a signal.
    bash(&program, r#""$0" write | head -1"#).exits(3);
    bash(&program, r#""$0" write > /dev/full"#).exits(3);
    // Keeping the streams in order must not swallow the failure of an earlier `print`.
    let full = bash(&program, r#""$0" print-then-complain > /dev/full"#);
    full.exits(1).says("said").says("standard output");

    let log = bash(&program, r#""$0" log"#).succeeds().stdout;
    let texts: Vec<_> = log.lines().map(|line| line.split_once(' ').unwrap().1).collect();
    assert_eq!(texts, ["INFO one whole line, longer than the buffer"; 3000]);

    let on_terminal = |no_color: &str| {
        let mut script = tool("script", "bsdutils");
        script.args(["-qec", r#"stty rows 30 cols 100; "$PROGRAM" terminal"#, "/dev/null"]);
        script.env("PROGRAM", program.get_program()).env("SHELL", "/bin/sh");
        script.env("TERM", "xterm").env("NO_COLOR", no_color).run().succeeds()
    };
    on_terminal("").prints("true true 30 100");
    on_terminal("1").prints("true false 30 100");
}
