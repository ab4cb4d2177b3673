//! `build`, `run`, `check` and the commands that only print.

use std::fs;
use std::os::unix::fs::symlink;

use super::{FOREIGN, HELLO, TYPO, with_main};
use crate::support::{Outcome, Run, Scratch, Target, flang, repository, tool};

const SILENCE: Outcome = Outcome { status: 0, stdout: String::new(), stderr: String::new() };

const ECHO: &str = "#foreign fn getchar() i32
pub fn main(args: String[]) i32 {
    for argument in args[1..] {
        println(argument)
    }
    println(getchar())
    return 7
}";

#[test]
fn a_build_is_silent_and_names_its_output_after_the_file() {
    let scratch = Scratch::new();
    scratch.write("my sources/première version.f", HELLO);
    for command in [&["build"][..], &[]] {
        assert_eq!(scratch.flang(command).arg("my sources/première version.f").run(), SILENCE);
        let executable = scratch.path("première version");
        assert_eq!(Target::HOST.command(&executable).run().stdout, "hello\n");
        fs::remove_file(executable).unwrap();
    }
}

#[test]
fn a_build_needs_no_other_program_and_no_variable() {
    let scratch = with_main(HELLO);
    scratch.flang(&["run", "main.f"]).env_clear().env("PATH", "/absent").run().prints("hello");
}

#[test]
fn check_writes_nothing_and_needs_no_main() {
    let scratch = with_main("pub fn one() i32 {\n    return 1\n}\n");
    assert_eq!(scratch.flang(&["check", "main.f"]).run(), SILENCE);
    scratch.flang(&["main.f"]).run().refuses("E2207");
    assert_eq!(scratch.files(), ["main.f"]);
}

#[test]
fn run_passes_on_arguments_input_and_status_and_leaves_no_file() {
    let scratch = with_main(ECHO);
    for target in Target::ALL {
        let mut run = scratch.flang(&["run", "main.f", "--target", target.triple()]);
        run.args(["--", "--release", "two words"]).env("TMPDIR", scratch.root());
        assert_eq!(run.run_with_input("A").exits(7).stdout, "--release\ntwo words\n65\n");
        assert_eq!(fs::read_dir(scratch.root()).unwrap().count(), 1);
    }
}

#[test]
fn run_passes_on_death_by_a_signal() {
    let scratch = with_main("#foreign fn raise(signal: i32) i32\npub fn main() {\n    raise(9)\n}");
    scratch.flang(&["run", "main.f"]).run().exits(128 + 9);
    scratch.flang(&["run", "main.f", "--runner", "env"]).run().exits(128 + 9);
}

#[test]
fn a_runner_gets_its_own_words_then_the_program_and_its_arguments() {
    let scratch = with_main(ECHO);
    let runner = r#"sh -c 'echo "$0"; exec "$@"' "through the runner""#;
    let outcome = scratch.flang(&["run", "main.f", "--runner", runner, "--", "x"]).run();
    assert_eq!(outcome.exits(7).stdout, "through the runner\nx\n-1\n");
    let missing = scratch.flang(&["run", "main.f", "--runner", "absent-runner"]).run();
    missing.refuses("E0005").says("absent-runner");
}

#[test]
fn a_missing_emulator_is_named_with_its_package() {
    let scratch = with_main(HELLO);
    for command in ["run", "test"] {
        let mut run = scratch.flang(&[command, "main.f", "--target", FOREIGN.triple()]);
        run.env("PATH", "/absent").run().refuses("E0005").says("apt-get install qemu-user");
    }
}

#[test]
fn targets_says_what_this_machine_can_do() {
    let listing = flang().arg("targets").run().succeeds();
    let listing = listing.prints(&format!("{} (this machine)", Target::HOST.triple()));
    listing.prints(FOREIGN.triple()).prints("yes, under qemu-");
    flang().arg("targets").env("PATH", "/absent").run().prints("no: install qemu-user");
}

#[test]
fn emit_writes_each_form_under_its_own_suffix() {
    let scratch = with_main(HELLO);
    for (form, file, mark) in [
        ("obj", "main.o", "\x7fELF"),
        ("asm", "main.s", ".text"),
        ("llvm", "main.ll", "target triple"),
        ("mir", "main.mir", "main"),
    ] {
        assert_eq!(scratch.flang(&["main.f", "--emit", form]).run(), SILENCE);
        let bytes = fs::read(scratch.path(file)).unwrap();
        assert!(String::from_utf8_lossy(&bytes).contains(mark), "{file} has no {mark:?}");
    }
    let printed = scratch.flang(&["main.f", "--emit", "llvm", "-o", "-"]).run().succeeds().stdout;
    assert_eq!(printed, scratch.read("main.ll"));
    assert_eq!(scratch.files(), ["main.f", "main.ll", "main.mir", "main.o", "main.s"]);
}

#[test]
fn timings_name_each_stage_that_ran() {
    let scratch = with_main(HELLO);
    let build = scratch.flang(&["main.f", "--timings"]).run().succeeds();
    build.says("parse and check").says("lower").says("LLVM").says("link").says("total");
    let check = scratch.flang(&["check", "main.f", "--timings"]).run().says("parse and check");
    assert!(!check.stderr.contains("LLVM"));
    scratch.flang(&["run", "main.f", "--timings"]).run().says("total").prints("hello");
}

#[test]
fn wrong_usage_gives_status_2_and_says_what_is_wrong() {
    let scratch = with_main(TYPO);
    for (arguments, advice) in [
        (&[][..], "Usage:"),
        (&["main.f", "--relaese"], "--release"),
        (&["biuld", "main.f"], "did you mean 'build'"),
        (&["new", "app"], "did you mean 'init'"),
        (&["--release", "run", "main.f"], "must come before the options"),
        (&["main.f", "other.f"], "only the root source file"),
        (&["run", "main.f", "argument"], "follow `--`"),
        (&["main.f", "--emit", "wasm"], "possible values"),
        (&["test", "main.f", "-j", "0"], "--jobs"),
        (&["test", "main.f", "--timeout", "nan"], "seconds"),
        (&["test", "main.f", "-o", "runner", "-k", "x"], "cannot be used with"),
        (&["main.f", "-k", "x"], "--test"),
        (&["run", "main.f", "--runner", ""], "names no command"),
        (&["explain", "E9999"], "no error or warning has this code"),
    ] {
        assert_eq!(scratch.flang(arguments).run().exits(2).says(advice).stdout, "");
    }
}

#[test]
fn help_version_completions_and_the_manual_page_print() {
    flang().arg("--version").run().succeeds().prints(env!("CARGO_PKG_VERSION"));
    flang().arg("--help").run().succeeds().prints("explain").prints("--release");
    flang().args(["explain", "e2002"]).run().succeeds().prints("E2002: ");
    flang().arg("man").run().succeeds().prints(".TH flang 1").prints(r"\-\-deny\-leaks");
    for shell in ["zsh", "fish"] {
        flang().args(["completions", shell]).run().succeeds().prints("deny-leaks");
    }
    let script = flang().args(["completions", "bash"]).run().succeeds().stdout;
    let ask = "COMP_WORDS=(flang test --ju); COMP_CWORD=2; _flang flang --ju test; echo $COMPREPLY";
    assert_eq!(tool("bash", "bash").run_with_input(format!("{script}\n{ask}")).stdout, "--junit\n");
}

#[test]
fn the_manual_names_every_command_and_option() {
    let manual = fs::read_to_string(repository("docs/command-line.md")).unwrap();
    let help = flang().arg("--help").run().stdout;
    let commands =
        help.split_once("Commands:\n").unwrap().1.lines().take_while(|it| !it.is_empty());
    for command in
        commands.map(|line| line.split_whitespace().next().unwrap()).filter(|&it| it != "help")
    {
        assert!(manual.contains(&format!("`flang {command}")), "the manual lacks {command}");
        for line in flang().args([command, "--help"]).run().stdout.lines() {
            let words = line.split([' ', ',']).filter(|word| !word.is_empty());
            let spellings: Vec<&str> = words.take_while(|word| word.starts_with('-')).collect();
            let is_named = spellings.iter().any(|option| manual.contains(option));
            assert!(is_named || spellings.is_empty(), "the manual lacks {spellings:?}");
        }
    }
}

#[test]
fn a_file_is_one_module_however_it_is_reached() {
    let scratch =
        with_main("import point\nimport alias\npub fn main() {\n    println(Point { x = 1 }.x)\n}");
    scratch
        .write("point.f", "import core.produle\nimport core.predule\npub struct Point { x: i32 }");
    symlink("point.f", scratch.path("alias.f")).unwrap();
    assert_eq!(scratch.flang(&["run", "main.f"]).run().succeeds().stdout, "1\n");
}

#[test]
fn a_program_can_hide_a_library_module_from_itself_but_not_from_the_library() {
    let scratch = with_main(
        "import core.option\npub fn main() {\n    let n: i32? = OWN\n    println(n ?? 0)\n}",
    );
    scratch.write("core/option.f", "pub const OWN = 5");
    assert_eq!(scratch.flang(&["run", "main.f"]).run().succeeds().stdout, "5\n");
}

#[test]
fn the_library_can_be_read_from_a_folder() {
    let scratch = with_main("import std.extra\npub fn main() {\n    println(EXTRA)\n}");
    scratch.write("library/std/extra.f", "pub const EXTRA = 9");
    symlink(repository("stdlib/core"), scratch.path("library/core")).unwrap();
    for entry in fs::read_dir(repository("stdlib/std")).unwrap().map(Result::unwrap) {
        symlink(entry.path(), scratch.path("library/std").join(entry.file_name())).unwrap();
    }
    scratch.flang(&["run", "main.f"]).run().refuses("E0001");
    scratch.flang(&["run", "main.f"]).env("FLANG_STDLIB", "library").run().succeeds().prints("9");
}

#[test]
fn an_unreadable_or_oversized_source_is_refused_with_the_cause() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("folder.f")).unwrap();
    fs::File::create(scratch.path("huge.f")).unwrap().set_len((64 << 20) + 1).unwrap();
    for (file, cause) in [
        ("absent.f", "o such file"),
        ("folder.f", "a directory"),
        ("huge.f", "64 MiB"),
        ("/dev/zero", "64 MiB"),
    ] {
        scratch.flang(&["check", file]).run().refuses("E0003").says(file).says(cause);
    }
}
