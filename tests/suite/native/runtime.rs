//! What the runtime does when a program fails, or its output does.

use std::fs::File;
use std::process::{Command, Stdio};

use super::{every_build, with_main};
use crate::support::{Mode, Run, Target};

#[test]
fn a_panic_in_a_debug_build_prints_the_call_stack() {
    let scratch = with_main(
        "import lib.pick
fn middle(index: i32) i32 {
    return pick([1, 2], index)
}
pub fn main(args: String[]) {
    println(\"before\")
    middle(args.len as i32 + 1)
}",
    );
    scratch
        .write("lib/pick.f", "pub fn pick(items: [$T; 2], at: i32) T {\n    return items[at]\n}");
    let place = "panic: index out of bounds\n  at lib/pick.f:2:17\n";
    let stack = "call stack:\n  pick at lib/pick.f:2\n  middle at main.f:3\n  main at main.f:7\n";
    for (mode, target) in every_build() {
        let outcome = scratch.build("main.f", mode, target).run().exits(1);
        assert_eq!(outcome.stdout, "before\n");
        assert_eq!(outcome.stderr, [place, if mode == Mode::Debug { stack } else { "" }].concat());
    }
    for target in Target::ALL {
        scratch
            .flang(&["run", "main.f", "--static", "--target", target.triple()])
            .run()
            .says(stack);
    }
}

#[test]
fn a_call_stack_starts_at_the_panics_place_and_stays_short() {
    let scratch = with_main(
        "import std.test
fn down(n: i32) { if n > 0 { down(n - 1) } else { ping(60 * getenv(\"DEEP\".ptr).has_value as i32) } }
fn ping(n: i32) { if n > 0 { pong(n - 1) } else { assert_eq(1, 2, \"unequal\") } }
fn pong(n: i32) { ping(n) }
pub fn main() { down(10) }
#foreign fn getenv(name: &u8) &u8?",
    );
    let mut program = scratch.build("main.f", Mode::Debug, Target::HOST);
    let down = "  down at main.f:2\n".repeat(4);
    let stack = format!(
        "call stack:\n  ping at main.f:3\n{down}  (7 more of the same)\n  main at main.f:5\n"
    );
    program.run().exits(1).says(&stack);
    let deep = program.env("DEEP", "1").run().exits(1).stderr;
    assert!(deep.ends_with("  ...\n") && deep.lines().count() < 40, "{deep}");
}

#[test]
fn a_stack_overflow_is_reported_in_any_thread_and_for_any_frame() {
    let scratch = with_main(
        "import std.thread
#foreign fn getpid() i32
fn dive(depth: i32) i32 {
    return dive(depth + 1) / getpid() ^ depth
}
fn leap(index: i32) u8 {
    let bytes: [u8; 200_000_000]
    printf(\"%p\".ptr, &bytes[index])
    return bytes[index]
}
pub fn main(args: String[]) {
    print(\"started\")
    if args.len == 1 {
        dive(0)
    } else if args.len == 2 {
        let thread = spawn_thread(0, dive).unwrap()
        thread.join()
    } else {
        const through_a_value = [leap, leap][args.len - 3]
        through_a_value(0)
    }
}",
    );
    for (mode, target) in every_build() {
        let mut program = scratch.build("main.f", mode, target);
        for function in ["dive", "dive", "leap"] {
            let outcome = program.run().exits(1).says("panic: stack overflow\n");
            if mode == Mode::Debug {
                assert!(
                    outcome.stderr.contains(&format!("\n  {function} at main.f:")),
                    "{outcome:?}"
                );
                assert_eq!(outcome.stderr.contains(" more of the same)\n"), function == "dive");
            }
            assert_eq!(outcome.stdout, "started");
            program.arg("next");
        }
    }
}

#[test]
fn a_wild_read_is_not_taken_for_an_overflow() {
    let scratch =
        with_main("pub fn main() {\n    let nothing: &i32\n    print(1)\n    print(nothing.*)\n}");
    for (mode, target) in every_build() {
        let outcome = scratch.build("main.f", mode, target).run().exits(128 + libc::SIGSEGV);
        assert_eq!(outcome.says("fatal: invalid memory access at 0x0\n").stdout, "1");
    }
}

#[test]
fn lost_output_fails_the_program() {
    for ending in ["", "exit(0)", "for _ in 0..5000 { println(1) }"] {
        let scratch = with_main(&format!("pub fn main() {{\n    println(0)\n    {ending}\n}}"));
        let mut program = scratch.build("main.f", Mode::Debug, Target::HOST);
        let output = program.stdout(File::create("/dev/full").unwrap()).output().unwrap();
        let message = "error: cannot write to standard output: No space left on device\n";
        assert_eq!((output.status.code(), &*output.stderr), (Some(1), message.as_bytes()));
    }
}

#[test]
fn printing_to_a_closed_pipe_ends_the_program_quietly() {
    use std::os::unix::process::ExitStatusExt;

    let scratch = with_main("pub fn main() {\n    loop {\n        println(\"y\")\n    }\n}");
    scratch.flang(&["main.f"]).run().succeeds();
    for script in ["exec ./main", "trap '' PIPE; exec ./main"] {
        let mut shell = Command::new("sh");
        shell.current_dir(scratch.root()).args(["-c", script]);
        let mut child = shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.signal(), output.stderr), (Some(libc::SIGPIPE), Vec::new()));
    }
}

#[test]
fn a_function_given_to_atexit_runs_after_a_return_and_its_output_is_kept() {
    let source = "#foreign fn atexit(f: fn()) i32\nfn bye() { print(2) }\nfn main() { atexit(bye) print(1) }";
    let scratch = with_main(source);
    for target in Target::ALL {
        assert_eq!(scratch.build("main.f", Mode::Debug, target).run().succeeds().stdout, "12");
    }
}
