//! Keeps several tests running, stops those that are late, and reports in source order.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::time::Instant;

use super::{Coverage, Fault, Outcome, Test, TestOptions};
use crate::cores;
use crate::driver::interrupts::{self, TICK};
use crate::driver::launch::Staged;
use crate::driver::{Failure, Launcher, Result, file_error};

/// How much of a test's output is kept, so that one that prints for ever can still be reported.
const OUTPUT_LIMIT: u64 = 16 << 20;

/// Runs `tests` with the test runner `executable`, and hands each outcome to `report` as soon as
/// those before it are in. The lines that they ran are added to `coverage`.
pub fn run_tests<'a>(
    tests: &'a [Test],
    (launcher, executable): (&Launcher, &[u8]),
    options: &TestOptions,
    coverage: &mut Coverage,
    mut report: impl FnMut(&Outcome) -> Result<()>,
) -> Result<Vec<Outcome<'a>>> {
    let staged = Staged::new(Path::new("tests"), executable)?;
    let (sender, endings) = mpsc::channel();
    let mut pool = Pool { launcher, staged: &staged, options, sender, running: BTreeMap::new() };
    let jobs = options.jobs.unwrap_or_else(cores::count);
    let mut waiting = tests.iter().enumerate();
    let (mut early, mut outcomes) = (BTreeMap::new(), Vec::new());
    while outcomes.len() < tests.len() {
        for (position, test) in waiting.by_ref().take(jobs - pool.running.len()) {
            pool.start(position, test)?;
        }
        let ending = endings.recv_timeout(TICK);
        if staged.deferral.received().is_some() {
            return Err(Failure::Reported);
        }
        if let Ok((position, status)) = ending {
            let status = status.map_err(|error| launcher.cannot_start(&error))?;
            early.insert(position, pool.finish(position, &tests[position], status, coverage));
        }
        pool.stop_late_tests();
        while let Some(outcome) = early.remove(&outcomes.len()) {
            report(&outcome)?;
            outcomes.push(outcome);
        }
    }
    Ok(outcomes)
}

struct Pool<'a> {
    launcher: &'a Launcher,
    staged: &'a Staged,
    options: &'a TestOptions,
    sender: Sender<(usize, io::Result<ExitStatus>)>,
    /// By position among the tests.
    running: BTreeMap<usize, Running>,
}

struct Running {
    /// Negated if it leads a group of its own.
    process: i32,
    started: Instant,
    is_late: bool,
}

impl Pool<'_> {
    fn file(&self, position: usize, kind: &str) -> PathBuf {
        self.staged.folder.path().join(format!("{position}.{kind}"))
    }

    fn start(&mut self, position: usize, test: &Test) -> Result<()> {
        let mut command = self.launcher.command(&self.staged.executable);
        command.arg("--run").arg(test.index.to_string()).arg(self.file(position, "record"));
        if self.options.captures_output {
            let path = self.file(position, "output");
            let files = File::create(&path).and_then(|file| Ok((file.try_clone()?, file)));
            let (stdout, stderr) = files.map_err(|error| file_error("write", &path, &error))?;
            command.stdin(Stdio::null()).stdout(stdout).stderr(stderr);
        }
        // With a group of its own, what it starts is stopped with it; but only the foreground
        // group may read from a terminal.
        let leads_group = self.options.captures_output || self.options.timeout.is_some();
        if leads_group {
            command.process_group(0);
        }
        let mut child = command.spawn().map_err(|error| self.launcher.cannot_start(&error))?;
        let process = if leads_group { -(child.id() as i32) } else { child.id() as i32 };
        self.running.insert(position, Running { process, started: Instant::now(), is_late: false });
        let sender = self.sender.clone();
        let waiter =
            std::thread::Builder::new().spawn(move || _ = sender.send((position, child.wait())));
        waiter.map(drop).map_err(|error| self.launcher.cannot_start(&error))
    }

    fn stop_late_tests(&mut self) {
        let Some(limit) = self.options.timeout else { return };
        for test in
            self.running.values_mut().filter(|it| !it.is_late && it.started.elapsed() > limit)
        {
            test.is_late = true;
            interrupts::send(libc::SIGKILL, test.process);
        }
    }

    fn finish<'a>(
        &mut self,
        position: usize,
        test: &'a Test,
        status: ExitStatus,
        coverage: &mut Coverage,
    ) -> Outcome<'a> {
        let running = self.running.remove(&position).expect("each test ends once");
        let record = take_file(&self.file(position, "record"), u64::MAX);
        let (mut has_returned, mut leaked_bytes) = (false, 0);
        for line in String::from_utf8_lossy(&record).lines() {
            match line.split_once(' ').unwrap_or((line, "")) {
                ("finished", _) => has_returned = true,
                ("leaked", bytes) => leaked_bytes = bytes.parse().unwrap_or(0),
                ("line", count) => _ = coverage.add(count),
                _ => {}
            }
        }
        let fault = match (status.code(), self.options.timeout.filter(|_| running.is_late)) {
            (None, Some(limit)) => Some(Fault::TimedOut(limit)),
            (None, None) => status.signal().map(Fault::Killed),
            // A runner that runs it on another machine leaves no record here at all.
            (Some(0), _) if has_returned || !self.file(position, "record").exists() => {
                (self.options.denies_leaks && leaked_bytes > 0)
                    .then_some(Fault::Leaked(leaked_bytes))
            }
            (Some(status), _) => Some(Fault::Exited(status)),
        };
        let output = take_file(&self.file(position, "output"), OUTPUT_LIMIT);
        Outcome { test, fault, output, leaked_bytes, time: running.started.elapsed() }
    }
}

impl Drop for Pool<'_> {
    fn drop(&mut self) {
        for test in self.running.values() {
            interrupts::send(libc::SIGKILL, test.process);
        }
    }
}

/// The first `limit` bytes of a file, which may be absent. The file is emptied, to spare the disk.
fn take_file(path: &Path, limit: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    if File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)).is_ok() {
        _ = fs::write(path, "");
    }
    if bytes.len() as u64 == limit {
        bytes.extend(b"\n(the rest of the output is cut)\n");
    }
    bytes
}
