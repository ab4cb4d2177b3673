//! `flang test`: its steps, and the report that it prints.

use std::io;
use std::path::Path;

use super::arguments::{self, Testing};
use super::terminal::{Terminal, print, style_for};
use super::{FAILURE, SUCCESS};
use crate::diagnostics::Style;
use crate::driver::testing::{
    Coverage, Fault, Outcome, Test, TestOptions, junit_report, run_tests,
};
use crate::driver::{BuildOptions, Goal, Permissions, Result, write_atomically};

pub fn test(arguments: &arguments::Test, terminal: &mut Terminal) -> Result<i32> {
    let Testing { filter, list, junit, coverage: coverage_file, .. } = &arguments.testing;
    let build = &arguments.build;
    let (file, link_files) = build.program.split();
    let options = build.generation.options(link_files)?;
    let options = BuildOptions { counts_lines: coverage_file.is_some(), ..options };
    let mut session = terminal.session();
    let input = session.open(file)?;
    let checked = session.program(&input, Goal::Tests)?;
    if build.asks_for_a_file() {
        session.build(&checked, &options, build.product(), build.output.as_deref())?;
        return Ok(SUCCESS);
    }

    let mut tests = checked.tests();
    let declared = tests.len();
    tests.retain(|test| filter.as_ref().is_none_or(|text| test.name.contains(text)));
    if *list {
        terminal.end_build();
        let row = |Test { name, file, line, .. }: &Test| format!("{file}:{line}: {name}\n");
        return print(tests.iter().map(row).collect::<String>()).map(|()| SUCCESS);
    }

    for report_file in junit.iter().chain(coverage_file) {
        checked.refuse_to_replace_inputs(report_file, &options)?;
    }
    let launcher = arguments.running.launcher(&options)?;
    let executable = session.executable(&checked, &options)?;
    terminal.end_build();

    let report = Report { style: style_for(&io::stdout()), shows_all_output: file.is_some() };
    let (test_options, mut coverage) =
        (test_options(&arguments.testing, file), Coverage::default());
    let outcomes =
        run_tests(&tests, (&launcher, &executable), &test_options, &mut coverage, |it| {
            print(report.entry(it))
        })?;
    print(report.summary(&outcomes, declared - tests.len()))?;
    if let Some(path) = junit {
        write_atomically(path, junit_report(&outcomes).as_bytes(), Permissions::Plain)?;
    }
    if let Some(path) = coverage_file {
        write_atomically(path, coverage.into_lcov(&checked).as_bytes(), Permissions::Plain)?;
    }
    Ok(if outcomes.iter().any(|outcome| outcome.fault.is_some()) { FAILURE } else { SUCCESS })
}

/// A named file's tests run one at a time, and their output appears as they write it.
fn test_options(testing: &Testing, file: Option<&Path>) -> TestOptions {
    let jobs = testing.jobs.map(usize::from).or(file.map(|_| 1));
    TestOptions {
        jobs,
        timeout: testing.timeout,
        denies_leaks: testing.deny_leaks,
        captures_output: file.is_none() || jobs != Some(1) || testing.junit.is_some(),
    }
}

struct Report {
    style: Style,
    /// Not only that of the tests that fail.
    shows_all_output: bool,
}

impl Report {
    /// A test's line and its output. Where all output is shown it comes first, as if it were live.
    fn entry(&self, Outcome { test, fault, output, leaked_bytes, .. }: &Outcome) -> Vec<u8> {
        let is_shown = self.shows_all_output || fault.is_some();
        let mut output = if is_shown { output.clone() } else { Vec::new() };
        output.extend(output.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
        let (verdict, remark) = match fault {
            None => (
                self.style.paint("32", "ok"),
                (*leaked_bytes > 0).then_some(Fault::Leaked(*leaked_bytes)),
            ),
            // This is the status of a panic, which has said why itself.
            Some(Fault::Exited(1)) => (self.style.paint("1;31", "FAILED"), None),
            Some(fault) => (self.style.paint("1;31", "FAILED"), Some(*fault)),
        };
        let remark = remark.map(|remark| format!(" ({remark})")).unwrap_or_default();
        let line = format!("test {} ... {verdict}{remark}\n", test.name).into_bytes();
        if self.shows_all_output || output.is_empty() {
            [output, line].concat()
        } else {
            [line, output, vec![b'\n']].concat()
        }
    }

    fn summary(&self, outcomes: &[Outcome], filtered_out: usize) -> String {
        let failed: Vec<&Test> =
            outcomes.iter().filter_map(|it| it.fault.and(Some(it.test))).collect();
        let mut summary = String::new();
        if !failed.is_empty() && !self.shows_all_output {
            summary += "\nFailed:\n";
            summary.extend(
                failed.iter().map(|it| format!("  {}:{}: {}\n", it.file, it.line, it.name)),
            );
            summary += "\n";
        }
        if filtered_out > 0 {
            summary += &format!("{filtered_out} left out by -k\n");
        }
        summary + &format!("{} passed, {} failed\n", outcomes.len() - failed.len(), failed.len())
    }
}
