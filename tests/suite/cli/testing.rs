//! `flang test`: its two forms, and each option.

use super::{is_gone, manifest, wait_until, with_main};
use crate::support::{Mode, Run, Scratch, Target, tool};

const MIXED: &str = r#"test "first" {
    println("from first")
}
test "second" {
    println("from second")
    panic("it broke")
}
test "third" {}
"#;

fn project(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("flang.toml", manifest("parts", "lib", ""));
    for (name, source) in files {
        scratch.write(format!("src/{name}"), source);
    }
    scratch
}

#[test]
fn a_files_tests_show_all_output_as_a_written_runner_does() {
    let scratch = with_main(MIXED);
    scratch.flang(&["--test", "main.f", "-o", "runner"]).run().succeeds();
    let written = Target::HOST.command(scratch.path("runner")).run().exits(1).stdout;
    let expected =
        "from first\ntest first ... ok\nfrom second\ntest second ... FAILED\ntest third ... ok\n";
    assert_eq!(written, format!("{expected}2 passed, 1 failed\n"));
    for command in ["test", "--test"] {
        assert_eq!(
            scratch.flang(&[command, "main.f"]).run().exits(1).says("it broke").stdout,
            written
        );
    }
    scratch
        .flang(&["test", "main.f", "-j", "2"])
        .run()
        .exits(1)
        .prints("from first")
        .prints("it broke");
}

#[test]
fn a_projects_tests_show_output_only_on_failure() {
    let scratch = project(&[("a.f", MIXED), ("deep/b.f", "test \"fourth\" {}")]);
    let outcome = scratch.flang(&["test"]).run().exits(1);
    let outcome = outcome.prints("second ... FAILED\nfrom second\npanic: it broke");
    let outcome = outcome.prints("test fourth ... ok\n\nFailed:\n  src/a.f:4: second\n");
    assert!(outcome.stdout.starts_with("test first ... ok\n") && outcome.stderr.is_empty());
    assert!(outcome.stdout.ends_with("3 passed, 1 failed\n"));
}

#[test]
fn tests_run_at_once_and_are_reported_in_source_order() {
    let source = r#"#foreign fn access(path: &u8, mode: i32) i32
#foreign fn mkdir(path: &u8, mode: u32) i32
#foreign fn usleep(microseconds: u32) i32
test "waits for the third" {
    loop {
        if (access("sign".ptr, 0) == 0) break
        usleep(1000)
    }
}
test "second" {}
test "third" {
    mkdir("sign".ptr, 448)
}"#;
    let report = project(&[("a.f", source)]).flang(&["test", "-j", "2"]).run().succeeds().stdout;
    assert_eq!(
        report,
        "test waits for the third ... ok\ntest second ... ok\ntest third ... ok\n3 passed, 0 failed\n"
    );
}

#[test]
fn tests_are_listed_and_chosen_by_name() {
    let scratch = project(&[("a.f", MIXED)]);
    for command in [&["test"][..], &["test", "src/a.f"], &["src/a.f", "--test"]] {
        let listed = scratch.flang(command).args(["--list", "-k", "ir"]).run().succeeds().stdout;
        assert_eq!(listed, "src/a.f:1: first\nsrc/a.f:8: third\n");
        let report = scratch.flang(command).args(["-k", "third"]).run().succeeds().stdout;
        assert_eq!(report, "test third ... ok\n2 left out by -k\n1 passed, 0 failed\n");
    }
}

#[test]
fn a_test_that_exits_or_crashes_fails_alone() {
    let source = r#"#foreign fn raise(signal: i32) i32
test "exits" { exit(0) }
test "dies" { raise(9) }
test "passes" {}"#;
    let outcome = with_main(source).flang(&["test", "main.f"]).run().exits(1);
    let outcome = outcome.prints("exits ... FAILED (exited with status 0)");
    outcome.prints("dies ... FAILED (killed by SIGKILL)").prints("1 passed, 2 failed");
}

#[test]
fn a_late_test_is_stopped_with_all_that_it_started() {
    let source = r#"#foreign fn system(command: &u8) i32
test "hangs" { system("echo $$ > child; exec sleep 600".ptr) }"#;
    let scratch = with_main(source);
    scratch
        .flang(&["test", "main.f", "--timeout", "1.5"])
        .run()
        .exits(1)
        .prints("FAILED (timed out after 1.5 s)");
    wait_until("the end of the test's child", || is_gone(scratch.read("child").trim()));
}

#[test]
fn a_leak_is_noted_and_fails_only_when_denied() {
    let source = r#"import std.allocator
test "leaks" {
    let _kept = global_allocator.alloc(100, 8)
}
test "tidy" {
    println("printing is no leak")
    global_allocator.free(global_allocator.alloc(100, 8).value)
}"#;
    let scratch = with_main(source);
    for (target, mode) in Target::ALL.into_iter().zip(Mode::ALL) {
        let test = || {
            let mut command = scratch.flang(&["test", "main.f", "--target", target.triple()]);
            command.args(mode.flags());
            command
        };
        test().run().succeeds().prints("leaks ... ok (leaked 100 bytes)\n").prints("tidy ... ok\n");
        test()
            .arg("--deny-leaks")
            .run()
            .exits(1)
            .prints("FAILED (leaked 100 bytes)")
            .prints("1 passed");
    }
}

#[test]
fn an_xml_parser_reads_the_junit_file_back() {
    let source = r#"test "a < b & \"c\" 'd' é" {
    print("]]> \u1b \0")
    print([255u8] as String)
    panic("x < \"y\"")
}
test "passes" {}"#;
    let scratch = project(&[("a&b.f", source)]);
    for command in [&["test"][..], &["test", "src/a&b.f"]] {
        scratch.flang(command).args(["--junit", "report.xml"]).run().exits(1);
        let ask = |path: &str| {
            let mut parser = tool("xmllint", "libxml2-utils");
            parser.args(["--xpath", &format!("string({path})")]).arg(scratch.path("report.xml"));
            parser.run().succeeds().stdout.trim_end().to_owned()
        };
        assert_eq!(ask("//testcase[1]/@name"), "a < b & \"c\" 'd' é");
        assert_eq!(ask("//testcase[1]/failure/@message"), "x < \"y\"");
        assert!(ask("//failure").starts_with("]]> \u{FFFD} \u{FFFD}\u{FFFD}"));
        assert_eq!(ask("concat(/*/@tests, /*/@failures, //testsuite/@name)"), "21src/a&b.f");
    }
}

#[test]
fn coverage_counts_each_line_and_genhtml_accepts_it() {
    let sign = "pub fn sign(n: i32) i32 {
    if n < 0 {
        return -1
    }
    return 1
}
pub fn untested() {
    println(0)
}";
    let tests = "import sign
test \"twice\" {
    sign(1)
    sign(2)
}
test \"fails\" {
    sign(3)
    panic(\"its lines count too\")
}";
    let scratch = project(&[("sign.f", sign), ("tests.f", tests)]);
    for (target, mode) in Target::ALL.into_iter().zip(Mode::ALL) {
        let mut test =
            scratch.flang(&["test", "--coverage", "lines.info", "--target", target.triple()]);
        test.args(mode.flags()).run().exits(1);
        let trace = scratch.read("lines.info");
        let record =
            trace.split("end_of_record").find(|record| record.contains("src/sign.f")).unwrap();
        for line in ["DA:2,3\n", "DA:3,0\n", "DA:5,3\n", "DA:8,0\n"] {
            assert!(record.contains(line), "no {line} in {record}");
        }
        assert_eq!(trace.matches("SF:").count(), 2);
    }
    let mut genhtml = tool("genhtml", "lcov");
    let pages = genhtml.current_dir(scratch.root()).args(["lines.info", "-o", "pages"]).run();
    assert_eq!(pages.succeeds().stderr, "");
    assert!(scratch.read("pages/src/sign.f.gcov.html").contains("untested"));
}
