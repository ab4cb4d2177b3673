//! Helpers that run the real binary, and the programs that it builds.

use std::ffi::OsStr;
use std::fs;
use std::io::{Read, Seek, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc;
use std::time::Duration;

use rayon::prelude::*;

/// How long a command may take before it counts as hung.
const PATIENCE: Duration = Duration::from_secs(180);

pub const FLANG: &str = env!("CARGO_BIN_EXE_flang");

/// A path in the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The compiler, with both verifiers on.
pub fn flang() -> Command {
    let mut command = Command::new(FLANG);
    command.env("FLANG_VERIFY", "1");
    command
}

/// A program that the tests need. Fails, naming the package, if it is not installed.
#[track_caller]
pub fn tool(name: &str, package: &str) -> Command {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_there = std::env::split_paths(&path).any(|folder| folder.join(name).is_file());
    assert!(is_there, "`{name}` is missing: install {package}, or run scripts/setup.sh");
    Command::new(name)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Debug,
    Release,
}

impl Mode {
    pub const ALL: [Mode; 2] = [Mode::Debug, Mode::Release];

    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Mode::Debug => &[],
            Mode::Release => &["--release"],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    X86_64,
    Aarch64,
}

impl Target {
    pub const ALL: [Target; 2] = [Target::X86_64, Target::Aarch64];
    pub const HOST: Target =
        if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 };

    pub fn architecture(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64",
            Target::Aarch64 => "aarch64",
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
        }
    }

    /// The command that starts an executable of this target, under qemu if it is not the host.
    #[track_caller]
    pub fn command(self, executable: impl AsRef<OsStr>) -> Command {
        if self == Target::HOST {
            return Command::new(executable);
        }
        let architecture = self.architecture();
        let mut command = tool(&format!("qemu-{architecture}"), "qemu-user");
        command.arg("-L").arg(format!("/usr/{architecture}-linux-gnu")).arg(executable);
        command
    }
}

/// What a finished command did. Death by a signal is status 128 plus its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Asserts status 0.
    #[track_caller]
    pub fn succeeds(self) -> Outcome {
        self.exits(0)
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Outcome {
        assert_eq!(self.status, status, "\nstdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts status 1 and an error with this code.
    #[track_caller]
    pub fn refuses(self, code: &str) -> Outcome {
        self.exits(1).says(&format!("error[{code}]"))
    }

    /// Asserts that standard error contains `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Outcome {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    /// Asserts that standard output contains `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Outcome {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}\n{}", self.stdout, self.stderr);
        self
    }
}

/// Runs a command to its end. One that hangs is killed with its children, and fails the test.
pub trait Run {
    fn run_with_input(&mut self, input: impl AsRef<[u8]>) -> Outcome;

    fn run(&mut self) -> Outcome {
        self.run_with_input("")
    }
}

impl Run for Command {
    fn run_with_input(&mut self, input: impl AsRef<[u8]>) -> Outcome {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        self.stdin(stdin).stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
        let spawned = self.process_group(0).spawn();
        let mut child = spawned.unwrap_or_else(|error| panic!("{self:?}: {error}"));
        let group = child.id() as i32;
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(child.wait().unwrap()));
        let Ok(status) = receiver.recv_timeout(PATIENCE) else {
            // SAFETY: `kill` takes no pointers, and the group is the one that we just started.
            unsafe { libc::kill(-group, libc::SIGKILL) };
            panic!("{self:?} did not finish in {PATIENCE:?}");
        };
        let [stdout, stderr] = [stdout, stderr].map(|mut file| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
            String::from_utf8_lossy(&bytes).into_owned()
        });
        let status = status.code().or(status.signal().map(|signal| 128 + signal)).unwrap();
        Outcome { status, stdout, stderr }
    }
}

/// A temporary folder, removed when it is dropped.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Scratch {
        Scratch(tempfile::Builder::new().prefix("flang-test-").tempdir().unwrap())
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        path
    }

    #[track_caller]
    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The relative path of every file in it, sorted.
    pub fn files(&self) -> Vec<String> {
        let relative =
            |path: PathBuf| path.strip_prefix(self.root()).unwrap().display().to_string();
        files_under(self.root()).into_iter().map(relative).collect()
    }

    /// The compiler, started in this folder.
    pub fn flang(&self, arguments: &[&str]) -> Command {
        let mut command = flang();
        command.current_dir(self.root()).args(arguments);
        command
    }

    /// Builds `source`, which must compile, and returns the command that runs it in this folder.
    #[track_caller]
    pub fn build(&self, source: impl AsRef<OsStr>, mode: Mode, target: Target) -> Command {
        let executable = self.path(format!("program-{mode:?}-{}", target.architecture()));
        let mut build = self.flang(&["build", "--target", target.triple()]);
        build.args(mode.flags()).arg(source).arg("-o").arg(&executable).run().succeeds();
        let mut command = target.command(executable);
        command.current_dir(self.root());
        command
    }
}

/// Every file under `folder`, sorted.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    entries.filter(|entry| !entry.file_type().is_dir()).map(|entry| entry.into_path()).collect()
}

/// The programs under a folder of the repository: each `.f` file, but only `main.f` of a folder
/// that has one. `FLANG_ONLY` keeps those whose path contains its value.
pub fn programs_under(folder: &str) -> Vec<PathBuf> {
    let folder = repository(folder);
    let only = std::env::var("FLANG_ONLY").unwrap_or_default();
    let is_module = |path: &Path| {
        let mut above = path.ancestors().skip(1).take_while(|above| above.starts_with(&folder));
        above.any(|above| above.join("main.f").is_file() && above.join("main.f") != path)
    };
    let mut programs = files_under(&folder);
    programs.retain(|path| path.extension() == Some("f".as_ref()) && !is_module(path));
    programs.retain(|path| path.to_string_lossy().contains(&only));
    assert!(!programs.is_empty(), "no program under {}", folder.display());
    programs
}

/// Judges every case on all cores, and fails with all the faults found.
#[track_caller]
pub fn judge_all<T: Sync + std::fmt::Debug>(
    cases: &[T],
    judge: impl Fn(&T) -> Result<(), String> + Sync,
) {
    let describe = |case: &T| judge(case).err().map(|fault| format!("{case:?}: {fault}\n"));
    let faults: Vec<String> = cases.par_iter().with_max_len(1).filter_map(describe).collect();
    assert!(
        faults.is_empty(),
        "{} of {} failed:\n\n{}",
        faults.len(),
        cases.len(),
        faults.join("\n")
    );
}
