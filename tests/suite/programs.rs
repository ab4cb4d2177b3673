//! Runs `tests/programs` and `tests/library`, in both modes and on both targets.

use std::path::Path;

use serde_json::Value;

use crate::header::Header;
use crate::support::{Mode, Outcome, Run, Scratch, Target, judge_all, programs_under};

macro_rules! in_all_four_ways {
    ($run:path) => {
        in_all_four_ways!($run: debug_x86_64 Debug X86_64, release_x86_64 Release X86_64,
            debug_aarch64 Debug Aarch64, release_aarch64 Release Aarch64);
    };
    ($run:path: $($name:ident $mode:ident $target:ident),*) => {
        $(#[test]
        fn $name() {
            $run(crate::support::Mode::$mode, crate::support::Target::$target);
        })*
    };
}

in_all_four_ways!(run_programs);

mod library {
    in_all_four_ways!(super::run_library_tests);
}

fn run_programs(mode: Mode, target: Target) {
    judge_all(&programs_under("tests/programs"), |program| {
        let header = Header::read(program)?;
        // The checker knows no mode and no target, so one way is enough for a refusal.
        let (only_mode, only_target) = match header.is_refused() {
            true => (header.mode.or(Some(Mode::Debug)), header.target.or(Some(Target::X86_64))),
            false => (header.mode, header.target),
        };
        if only_mode.unwrap_or(mode) != mode || only_target.unwrap_or(target) != target {
            return Ok(());
        }
        match build_and_run(program, &header, mode, target)? {
            Some(outcome) => {
                judge_run(&header, &outcome).map_err(|fault| describe(&fault, &outcome))
            }
            None => Ok(()),
        }
    });
}

fn run_library_tests(mode: Mode, target: Target) {
    judge_all(&programs_under("tests/library"), |program| {
        let header = Header { is_tests: true, ..Header::read(program)? };
        let mut outcome = build_and_run(program, &header, mode, target)?.ok_or("it is refused")?;
        let summary = outcome.stdout.lines().last().unwrap_or_default();
        let has_passed = summary.ends_with(" 0 failed") && !summary.starts_with("0 ");
        if outcome.status == 0 && has_passed && !outcome.stdout.contains("... ok (leaked ") {
            return Ok(());
        }
        let telling =
            outcome.stdout.split_inclusive('\n').filter(|line| !line.ends_with("... ok\n"));
        outcome.stdout = telling.collect();
        Err(describe("a test failed or leaked", &outcome))
    });
}

fn describe(fault: &str, Outcome { status, stdout, stderr }: &Outcome) -> String {
    format!("{fault}\n--- status {status}, stdout:\n{stdout:.2000}--- stderr:\n{stderr:.2000}")
}

/// Gives no outcome for a program that is refused, as its header says it should be.
fn build_and_run(
    program: &Path,
    header: &Header,
    mode: Mode,
    target: Target,
) -> Result<Option<Outcome>, String> {
    let (built, workplace) = (Scratch::new(), Scratch::new());
    let mut build = built.flang(&["-o", "program", "--message-format", "json"]);
    build.args(["--target", target.triple()]).args(mode.flags()).arg(program).args(&header.flags);
    let report = build.args(header.is_tests.then_some("--test")).run();
    judge_diagnostics(header, &report.stdout)?;
    let outputs = usize::from(!header.is_refused());
    if report.status != i32::from(header.is_refused()) || built.files().len() != outputs {
        return Err(describe(&format!("the build left {:?}", built.files()), &report));
    }
    Ok((!header.is_refused()).then(|| {
        let mut command = target.command(built.path("program"));
        command.current_dir(workplace.root()).args(&header.arguments).run_with_input(&header.stdin)
    }))
}

fn judge_diagnostics(header: &Header, json: &str) -> Result<(), String> {
    let mut found: Vec<Value> =
        json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    found.retain(|diagnostic| header.counts_warnings || diagnostic["severity"] == "error");
    let mut faults = Vec::new();
    // The most demanding choose first, so that another does not take their only match.
    let mut expected: Vec<_> = header.diagnostics.iter().collect();
    expected.sort_by_key(|expected| (expected.place.is_none(), expected.text.is_empty()));
    for expected in expected {
        let is_it = |diagnostic: &Value| {
            diagnostic["code"] == *expected.code
                && diagnostic["message"].as_str().unwrap().contains(&expected.text)
                && expected.place.as_ref().is_none_or(|(file, line)| {
                    diagnostic["file"] == file.to_str().unwrap() && diagnostic["line"] == *line
                })
        };
        match found.iter().position(is_it) {
            Some(index) => _ = found.remove(index),
            None => {
                let line = expected.place.as_ref().map_or(0, |(_, line)| *line);
                faults.push(format!("missing at line {line}: {} {}", expected.code, expected.text));
            }
        }
    }
    for it in found {
        faults.push(format!(
            "unexpected at {}:{}: {} {}",
            it["file"], it["line"], it["code"], it["message"]
        ));
    }
    if faults.is_empty() { Ok(()) } else { Err(format!("\n  {}", faults.join("\n  "))) }
}

fn judge_run(header: &Header, outcome: &Outcome) -> Result<(), String> {
    if outcome.status != header.status {
        return Err(format!("expected status {}", header.status));
    }
    if header.is_tests {
        contains_in_order(&outcome.stdout, &header.stdout)?;
    } else {
        let lines: Vec<&str> = outcome.stdout.split_terminator('\n').collect();
        let expected = |at: usize| header.stdout.get(at).map(String::as_str);
        if let Some(at) = (0..=lines.len()).find(|&at| lines.get(at).copied() != expected(at)) {
            return Err(format!("line {} is {:?}, not {:?}", at + 1, lines.get(at), expected(at)));
        }
    }
    if header.stderr.is_empty() && !outcome.stderr.is_empty() {
        return Err("expected nothing on standard error".to_owned());
    }
    contains_in_order(&outcome.stderr, &header.stderr)
}

fn contains_in_order(mut text: &str, parts: &[String]) -> Result<(), String> {
    for part in parts {
        text = text.split_once(part.as_str()).ok_or(format!("expected {part:?}"))?.1;
    }
    Ok(())
}
