//! The command line, as its users meet it.

mod building;
mod formatting;
mod large_programs;
mod limits;
mod manifests;
mod messages;
mod projects;
mod safety;
mod testing;
mod tutorial;
mod watching;

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Run, Scratch, Target, tool};

const HELLO: &str = "pub fn main() {\n    println(\"hello\")\n}\n";
const TYPO: &str = "pub fn main() {\n    println(missing)\n}\n";

/// The target that needs an emulator here.
const FOREIGN: Target = match Target::HOST {
    Target::X86_64 => Target::Aarch64,
    Target::Aarch64 => Target::X86_64,
};

fn with_main(source: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("main.f", source);
    scratch
}

fn manifest(name: &str, kind: &str, rest: &str) -> String {
    format!("[project]\nname = \"{name}\"\nversion = \"0.1.0\"\nkind = \"{kind}\"\n{rest}")
}

fn make_pipe(path: &Path) {
    tool("mkfifo", "coreutils").arg(path).run().succeeds();
}

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Whether a process has ended, even if nothing has collected its status yet.
fn is_gone(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).ok().is_none_or(|it| it.contains(") Z "))
}

/// A command that runs beside the test. It and its group are killed when it is dropped.
struct Background {
    child: Child,
    log: tempfile::NamedTempFile,
}

impl Background {
    fn start(command: &mut Command) -> Background {
        let log = tempfile::NamedTempFile::new().unwrap();
        let stream = || File::options().append(true).open(log.path()).unwrap();
        command.stdin(Stdio::null()).stdout(stream()).stderr(stream()).process_group(0);
        // SAFETY: `signal` is safe after a fork. A shell's background job ignores SIGINT.
        unsafe { command.pre_exec(|| Ok(_ = libc::signal(libc::SIGINT, libc::SIG_DFL))) };
        Background { child: command.spawn().unwrap(), log }
    }

    /// Standard output and standard error so far.
    fn output(&self) -> String {
        fs::read_to_string(self.log.path()).unwrap()
    }

    #[track_caller]
    fn wait_for(&self, text: &str, times: usize) {
        wait_until(text, || self.output().matches(text).count() >= times);
    }

    fn stop(&mut self, signal: i32) -> ExitStatus {
        // SAFETY: `kill` takes no pointers, and the process is our child.
        unsafe { libc::kill(self.child.id() as i32, signal) };
        wait_until("the end of the process", || self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap()
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // SAFETY: `kill` takes no pointers, and the group is the one that we started.
        unsafe { libc::kill(-(self.child.id() as i32), libc::SIGKILL) };
        _ = self.child.wait();
    }
}
