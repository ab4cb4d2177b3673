//! Nothing of the user's is lost, and nothing of ours is left, whatever goes wrong.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};

use super::{Background, FOREIGN, HELLO, TYPO, is_gone, make_pipe, wait_until, with_main};
use crate::diagnostics::match_snapshot;
use crate::support::{FLANG, Run, Scratch, Target, repository, tool};

/// Prints its process id, and waits for ever.
const WAITING: &str = r#"#foreign fn getpid() i32
#foreign fn fflush(stream: &u8?) i32
#foreign fn pause() i32
pub fn main() {
    print(getpid())
    println(" waits")
    fflush(null)
    pause()
}
test "waits" {
    main()
}"#;

/// Writes then fail past `bytes`, as they do on a full disk.
fn with_room_for(bytes: u64, command: &mut Command) -> &mut Command {
    let limit = libc::rlimit { rlim_cur: bytes, rlim_max: bytes };
    // SAFETY: `setrlimit` is safe after a fork, and reads only `limit`.
    unsafe { command.pre_exec(move || Ok(_ = libc::setrlimit(libc::RLIMIT_FSIZE, &limit))) }
}

/// Permissions then bind the command even if the tests run as root.
fn bound_by_permissions(command: &mut Command) -> &mut Command {
    const CAP_DAC_OVERRIDE: libc::c_ulong = 1;
    // SAFETY: `prctl` is safe after a fork, and this request takes no pointers.
    unsafe { command.pre_exec(|| Ok(_ = libc::prctl(libc::PR_CAPBSET_DROP, CAP_DAC_OVERRIDE))) }
}

#[test]
fn a_failed_build_leaves_an_earlier_output_alone() {
    let unlinkable = "#foreign fn absent_from_libc()\npub fn main() {\n    absent_from_libc()\n}";
    for (source, code) in [(TYPO, "E2004"), (unlinkable, "E0004")] {
        let scratch = with_main(source);
        scratch.write("main", "earlier");
        scratch.flang(&["main.f"]).run().refuses(code).says("main.f:");
        assert_eq!((scratch.read("main"), scratch.files().len()), ("earlier".to_owned(), 2));
    }
}

#[test]
fn an_output_never_replaces_a_source() {
    let source = format!("pub import words\n{HELLO}");
    let scratch = with_main(&source);
    let others = ["store/original", "unimported.f", "script", "flang.lock", "extra.o"];
    for file in others {
        scratch.write(file, HELLO);
    }
    symlink("store/original", scratch.path("words.f")).unwrap();
    symlink("main.f", scratch.path("soft")).unwrap();
    symlink("unimported.f", scratch.path("other")).unwrap();
    symlink(".", scratch.path("here")).unwrap();
    fs::hard_link(scratch.path("main.f"), scratch.path("hard")).unwrap();
    let spellings =
        ["main.f", "./store/../main.f", "here/main.f", "soft", "hard", "words.f", "other"];
    for output in spellings.iter().chain(&others).filter(|&&output| output != "script") {
        let build = scratch.flang(&["main.f", "extra.o", "-o", output]).run();
        build.refuses("E0003").says("would replace a source");
    }
    scratch.flang(&["script"]).run().refuses("E0003");
    for option in ["--junit", "--coverage", "-o"] {
        scratch.flang(&["test", "main.f", option, "soft"]).run().refuses("E0003");
    }
    assert_eq!(scratch.read("main.f"), source);
    assert!(others.iter().all(|file| scratch.read(file) == HELLO));
}

#[test]
fn an_output_that_cannot_be_written_is_refused_with_the_cause() {
    let scratch = with_main(HELLO);
    fs::create_dir(scratch.path("locked")).unwrap();
    fs::set_permissions(scratch.path("locked"), Permissions::from_mode(0o555)).unwrap();
    for (output, cause) in [
        ("locked/program", "permission denied"),
        ("locked", "is a directory"),
        ("absent/program", "folder does not exist"),
        ("main.f/program", "not a directory"),
    ] {
        let build = bound_by_permissions(&mut scratch.flang(&["main.f", "-o", output])).run();
        build.refuses("E0003").says(output).says(cause);
    }
    fs::create_dir(scratch.path("main")).unwrap();
    scratch.flang(&["main.f"]).run().refuses("E0003").says("with `-o`");
    let mut run = scratch.flang(&["run", "main.f"]);
    run.env("TMPDIR", "absent").run().refuses("E0003").says("no such file").says("TMPDIR");
    assert_eq!(scratch.files(), ["main.f"]);
}

#[test]
fn a_full_disk_leaves_the_earlier_file_and_no_other() {
    let unformatted = format!("pub fn main() {{println(\"{}\")}}", "x".repeat(5000));
    let scratch = with_main(&unformatted);
    scratch.write("out", "earlier");
    for arguments in [
        &["main.f", "-o", "out"][..],
        &["main.f", "-o", "out", "--emit", "llvm"],
        &["run", "main.f"],
        &["fmt", "main.f"],
    ] {
        let mut command = scratch.flang(arguments);
        with_room_for(2000, command.env("TMPDIR", scratch.root())).run().exits(1).says("too large");
        assert_eq!(fs::read_dir(scratch.root()).unwrap().count(), 2);
        assert_eq!([scratch.read("out"), scratch.read("main.f")], ["earlier", &unformatted]);
    }
    let full = File::options().write(true).open("/dev/full").unwrap();
    let outcome = scratch.flang(&["explain", "E2002"]).stdout(full).output().unwrap();
    assert_eq!(outcome.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&outcome.stderr).contains("no space left"));
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let scratch = with_main("pub fn main() {\n    let idle = 1\n}\ntest \"passes\" {}");
    scratch.write("typo.f", TYPO);
    for (arguments, status) in [
        (&["main.f"][..], 0),
        (&["main.f", "--emit", "llvm", "-o", "-"], 0),
        (&["test", "main.f"], 0),
        (&["typo.f"], 1),
        (&["typo.f", "--message-format", "json"], 1),
        (&["--help"], 0),
        (&["man"], 0),
    ] {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let mut command = scratch.flang(arguments);
        let ended =
            command.env("TMPDIR", scratch.root()).stdout(closed()).stderr(closed()).status();
        assert_eq!(ended.unwrap().code(), Some(status), "{arguments:?}");
    }
    assert_eq!(scratch.files(), ["main", "main.f", "typo.f"]);
}

#[test]
fn an_output_that_is_a_link_or_a_pipe_stays_one() {
    let scratch = with_main(HELLO);
    symlink(scratch.write("real", "earlier"), scratch.path("link")).unwrap();
    scratch.flang(&["main.f", "-o", "link"]).run().succeeds();
    assert!(scratch.path("link").is_symlink());
    Target::HOST.command(scratch.path("real")).run().prints("hello");

    let pipe = scratch.path("pipe");
    make_pipe(&pipe);
    let _build = Background::start(&mut scratch.flang(&["main.f", "-o", "pipe"]));
    assert!(fs::read(&pipe).unwrap() == fs::read(scratch.path("real")).unwrap());
    assert!(pipe.metadata().unwrap().file_type().is_fifo());
}

#[test]
fn builds_of_one_output_at_once_leave_one_whole_executable() {
    let scratch = Scratch::new();
    std::thread::scope(|threads| {
        for n in 0..6 {
            let source = scratch.write(format!("{n}.f"), format!("pub fn main() {{ print({n}) }}"));
            let mut build = scratch.flang(&["-o", "program"]);
            threads.spawn(move || build.arg(source).run().succeeds());
        }
    });
    let printed = Target::HOST.command(scratch.path("program")).run().succeeds().stdout;
    assert!(printed.parse::<u32>().unwrap() < 6);
    assert_eq!(scratch.files().len(), 7);
}

#[test]
fn a_running_program_can_be_built_again() {
    let scratch = with_main(WAITING);
    scratch.flang(&["main.f"]).run().succeeds();
    let running = Background::start(&mut Target::HOST.command(scratch.path("main")));
    running.wait_for("waits", 1);
    scratch.flang(&["main.f"]).run().succeeds();
}

#[test]
fn an_interrupt_stops_the_program_and_leaves_no_temporary_file() {
    let scratch = with_main(WAITING);
    for (arguments, signal) in [
        (&["run", "main.f"][..], libc::SIGKILL),
        (&["run", "main.f", "--target", FOREIGN.triple()], libc::SIGTERM),
        (&["test", "main.f"], libc::SIGINT),
        (&["test", "main.f", "--timeout", "100"], libc::SIGHUP),
    ] {
        let mut command = Background::start(scratch.flang(arguments).env("TMPDIR", scratch.root()));
        command.wait_for(" waits\n", 1);
        let status = command.stop(signal);
        assert_eq!(status.signal().or(status.code().map(|code| code - 128)), Some(signal));
        let program = command.output().split(' ').next().unwrap().to_owned();
        wait_until("the end of the program", || is_gone(&program));
        assert_eq!(fs::read_dir(scratch.root()).unwrap().count(), 1, "{arguments:?}");
    }
}

#[test]
fn an_interrupt_while_the_output_is_written_waits_for_the_rename() {
    let scratch = with_main(HELLO);
    // The debugger stops the compiler just before the rename, and interrupts it there.
    let steps = ["catch syscall renameat renameat2", "catch syscall rename", "run", "delete"];
    let mut debugger = tool("gdb", "gdb");
    debugger.args(["-batch", "-nx", "--readnever"]).current_dir(scratch.root());
    for step in steps.iter().chain(&["shell ls -A", "handle SIGTERM nostop pass", "signal SIGTERM"])
    {
        debugger.args(["-ex", step]);
    }
    let session = debugger.args(["--args", FLANG, "main.f"]).run();
    session.prints(".flang-").prints("terminated with signal SIGTERM");
    assert_eq!(scratch.files(), ["main", "main.f"]);
    Target::HOST.command(scratch.path("main")).run().prints("hello");
}

#[test]
fn the_same_input_gives_the_same_bytes_on_any_number_of_cores() {
    let function = |n| {
        format!(
            "fn f{n}(x: i32) i32 {{ if x > {n} {{ f{}(x - 1) * 2 }} else {{ x + {n} }} }}\n",
            n + 1
        )
    };
    let functions: String = (0..1500).map(function).collect();
    let scratch = with_main(&format!(
        "{functions}fn f1500(x: i32) i32 {{ x }}\nfn main() {{ println(f0(3)) }}"
    ));
    scratch.flang(&["main.f", "-o", "all"]).run().succeeds();
    // SAFETY: it takes no arguments.
    let core = unsafe { libc::sched_getcpu() }.to_string();
    let mut confined = tool("taskset", "util-linux");
    confined.args(["-c", &core, FLANG, "main.f", "-o", "one"]);
    confined.current_dir(scratch.root()).run().succeeds();
    assert!(fs::read(scratch.path("all")).unwrap() == fs::read(scratch.path("one")).unwrap());
}

#[test]
fn a_crash_of_the_compiler_is_e0000() {
    let scratch = Scratch::new();
    make_pipe(&scratch.path("main.f"));
    let mut build = Background::start(&mut scratch.flang(&["main.f"]));
    // Opening the pipe waits until the compiler reads it.
    let _source = File::create(scratch.path("main.f")).unwrap();
    assert_eq!(build.stop(libc::SIGSEGV).code(), Some(1));
    match_snapshot(&repository("tests/diagnostics/compiler_crash.stderr"), &build.output())
        .unwrap();
}
