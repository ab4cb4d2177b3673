//! The entry of a test runner.
//!
//! | Arguments | Does |
//! |---|---|
//! | none | runs each test in a child process, in order, and reports on standard output |
//! | `--list` | prints `LINE`, tab, `FILE`, tab, `NAME` and a zero byte for each test |
//! | `--run INDEX [REPORT]` | runs one test in this process, and prints nothing of its own |
//!
//! The file `REPORT` gets these lines: `finished` and `leaked BYTES` if the test returned, and
//! `line COUNT LINE FILE` for each coverage counter.

#![no_std]

extern crate alloc;

mod coverage;
mod heap;

use alloc::format;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char, c_int};
use core::slice;

use flang_support::{Descriptor, STDERR, Text, errno};

flang_support::panic_handler!();
flang_support::c_allocator!();

unsafe extern "C" {
    safe fn flang_argument_count() -> usize;
    safe fn flang_arguments() -> *const *const c_char;
    safe fn flang_flush_stdout() -> i32;
    fn flang_write_stdout(bytes: *const u8, length: usize, newline: bool) -> i32;
}

const USAGE_STATUS: c_int = 2;

#[repr(C)]
struct Test {
    name: Text,
    file: Text,
    line: u64,
    run: extern "C" fn(),
}

impl Test {
    fn name(&self) -> &[u8] {
        // SAFETY: the compiler points it at static data.
        unsafe { self.name.bytes() }
    }

    fn file(&self) -> &[u8] {
        // SAFETY: the compiler points it at static data.
        unsafe { self.file.bytes() }
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_run_tests(tests: *const Test, count: usize) -> c_int {
    // SAFETY: generated code passes its table of tests.
    let tests = if count == 0 { &[] } else { unsafe { slice::from_raw_parts(tests, count) } };
    let arguments: Vec<&CStr> = (1..flang_argument_count())
        // SAFETY: each index is below the count, and each argument is a C string.
        .map(|index| unsafe { CStr::from_ptr(*flang_arguments().add(index)) })
        .collect();
    let test_at = |index: &CStr| tests.get(index.to_str().ok()?.parse::<usize>().ok()?);
    match arguments[..] {
        [] => run_all(tests),
        [flag] if flag == c"--list" => list(tests),
        [flag, index, ref report @ ..] if flag == c"--run" && report.len() <= 1 => {
            test_at(index).map_or_else(usage, |test| run_one(test, report.first().copied()))
        }
        _ => usage(),
    }
}

fn usage() -> c_int {
    STDERR.text("usage: a test runner takes nothing, `--list`, or `--run INDEX [REPORT]`\n");
    USAGE_STATUS
}

fn print(pieces: &[&[u8]]) {
    for piece in pieces {
        // SAFETY: the pointer and length are a slice's.
        unsafe { flang_write_stdout(piece.as_ptr(), piece.len(), false) };
    }
}

fn list(tests: &[Test]) -> c_int {
    for test in tests {
        print(&[format!("{}\t", test.line).as_bytes(), test.file(), b"\t", test.name(), b"\0"]);
    }
    0
}

fn run_one(test: &Test, report: Option<&CStr>) -> c_int {
    let Some(path) = report else {
        (test.run)();
        return 0;
    };
    let flags = libc::O_WRONLY | libc::O_CREAT | libc::O_TRUNC | libc::O_CLOEXEC;
    // SAFETY: the path is a C string, and creating a file takes a mode.
    let report = Descriptor(unsafe { libc::open(path.as_ptr(), flags, 0o666) });
    if report.0 < 0 {
        STDERR.text("error: cannot create ").bytes(path.to_bytes()).text("\n");
        return USAGE_STATUS;
    }
    coverage::report_at_exit(report);
    (test.run)();
    write!(report, "finished\nleaked {}\n", heap::bytes_in_use());
    0
}

fn run_all(tests: &[Test]) -> c_int {
    let mut failed = 0;
    for test in tests {
        let outcome = run_in_child(test);
        let verdict = match outcome {
            Outcome::Returned { leaked: 0 } => "ok".into(),
            Outcome::Returned { leaked } => format!("ok (leaked {leaked} bytes)"),
            Outcome::Exited(1) => "FAILED".into(),
            Outcome::Exited(status) => format!("FAILED (exited with status {status})"),
            Outcome::Killed(signal) => format!("FAILED (killed by signal {signal})"),
            Outcome::NotStarted(error) => format!("FAILED (cannot start a process: error {error})"),
        };
        failed += usize::from(!matches!(outcome, Outcome::Returned { .. }));
        print(&[b"test ", test.name(), b" ... ", verdict.as_bytes(), b"\n"]);
    }
    print(&[format!("{} passed, {failed} failed\n", tests.len() - failed).as_bytes()]);
    c_int::from(failed > 0)
}

#[derive(Clone, Copy)]
enum Outcome {
    Returned {
        leaked: usize,
    },
    /// By a panic, or by a call to `exit` that cut the test short.
    Exited(c_int),
    Killed(c_int),
    NotStarted(c_int),
}

fn run_in_child(test: &Test) -> Outcome {
    // The child would write the buffer's contents again.
    flang_flush_stdout();
    let size = size_of::<Option<usize>>();
    let (access, kind) =
        (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_SHARED | libc::MAP_ANONYMOUS);
    // SAFETY: this process has one thread, so the child may run anything. The shared word is read
    // only once the child has ended.
    unsafe {
        let shared = libc::mmap(core::ptr::null_mut(), size, access, kind, -1, 0);
        if shared == libc::MAP_FAILED {
            return Outcome::NotStarted(errno());
        }
        let leaked = shared.cast::<Option<usize>>();
        leaked.write_volatile(None);
        // If the parent left this signal ignored, there would be no status to wait for.
        libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        let outcome = match libc::fork() {
            -1 => Outcome::NotStarted(errno()),
            0 => {
                (test.run)();
                leaked.write_volatile(Some(heap::bytes_in_use()));
                libc::exit(0)
            }
            child => {
                let mut status = 0;
                while libc::waitpid(child, &mut status, 0) < 0 && errno() == libc::EINTR {}
                match leaked.read_volatile() {
                    _ if libc::WIFSIGNALED(status) => Outcome::Killed(libc::WTERMSIG(status)),
                    Some(leaked) if status == 0 => Outcome::Returned { leaked },
                    _ => Outcome::Exited(libc::WEXITSTATUS(status)),
                }
            }
        };
        libc::munmap(shared, size);
        outcome
    }
}
