//! The library's text, files and streams, against Python and against broken surroundings.

use std::process::Command;

use crate::support::{Mode, Outcome, Run, Scratch, Target, repository, tool};

#[test]
fn answers_agree_with_python() {
    for (mode, target) in [(Mode::Debug, Target::X86_64), (Mode::Release, Target::Aarch64)] {
        let (built, empty) = (Scratch::new(), Scratch::new());
        let program = built.build(repository("tests/peers/text/answer.f"), mode, target);
        let mut python = tool("python3", "python3");
        python.arg(repository("tests/peers/text/compare.py"));
        python.arg(program.get_program()).args(program.get_args());
        let report = python.current_dir(empty.root()).run().succeeds().stdout;
        assert!(report.starts_with("0 of "), "{report}");
    }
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
    bash(&program, r#""$0" complain 2>&1 | head -1"#).exits(3);
    for broken in ["| head -1", "> /dev/full", ">&-"] {
        assert_eq!(bash(&program, &format!(r#""$0" writer {broken}"#)).exits(3).stderr, "");
    }
    // A program that never asks whether its writer failed still does not pass for a success.
    bash(&program, r#""$0" careless-writer > /dev/full"#).exits(1).says("No space left");
    assert_eq!(bash(&program, r#""$0" careless-writer | head -1"#).succeeds().stderr, "");
    // The question is sent before the answer is read.
    let dialogue = r#"coproc "$0" ask; exec 3<&"${COPROC[0]}"
        read -r question <&3; echo "$question" >&"${COPROC[1]}"; cat <&3"#;
    bash(&program, dialogue).succeeds().prints("110");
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
