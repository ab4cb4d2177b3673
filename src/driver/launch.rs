//! Starts a program that was just built: directly, under an emulator, or through `--runner`.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

use tempfile::TempDir;

use super::interrupts::Deferral;
use super::{BuildOptions, Failure, Permissions, Result, Target, file_error, write_atomically};
use crate::diagnostics::{Code, Diagnostic};
use crate::link;
use crate::source::describe_error;

/// What this machine can do for a target.
#[derive(Debug)]
pub struct Machine {
    pub is_host: bool,
    pub can_link: bool,
    pub can_link_statically: bool,
    /// What runs its programs, if anything here can.
    pub launcher: Option<Launcher>,
}

impl Machine {
    pub fn for_target(target: Target) -> Machine {
        let support = link::support(target, None);
        Machine {
            is_host: Target::host() == Some(target),
            can_link: support.has_runtime,
            can_link_statically: support.has_runtime && support.has_static_libc,
            launcher: Launcher::emulating(target, None, false).ok(),
        }
    }
}

/// The words that come before a program's path, which on the host are none.
#[derive(Debug)]
pub struct Launcher {
    prefix: Vec<OsString>,
}

/// An executable in a temporary folder, which no interrupt can leave behind.
pub(super) struct Staged {
    pub executable: PathBuf,
    pub folder: TempDir,
    /// Last, so that it is dropped after the folder.
    pub deferral: Deferral,
}

impl Staged {
    pub fn new(name: &Path, bytes: &[u8]) -> Result<Staged> {
        let deferral = Deferral::begin();
        let folder = tempfile::Builder::new().prefix("flang-").tempdir().map_err(|error| {
            file_error("make a folder in", &std::env::temp_dir(), &error.kind().into())
                .help("set `TMPDIR` to a folder that can be written")
        })?;
        let executable = folder.path().join(name);
        write_atomically(&executable, bytes, Permissions::Executable)?;
        Ok(Staged { executable, folder, deferral })
    }
}

fn is_on_path(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}

impl Launcher {
    pub fn new(options: &BuildOptions, runner: Option<&[String]>) -> Result<Launcher> {
        match runner {
            Some(words) => Ok(Launcher { prefix: words.iter().map(OsString::from).collect() }),
            None => {
                Launcher::emulating(options.target, options.sysroot.as_deref(), options.is_static)
            }
        }
    }

    fn emulating(target: Target, sysroot: Option<&Path>, is_static: bool) -> Result<Launcher> {
        if Target::host() == Some(target) {
            return Ok(Launcher { prefix: Vec::new() });
        }
        let missing = |what: &str, packages: &str| {
            let message = format!("running {} programs here needs {what}", target.architecture());
            let help = format!("install it with `apt-get install {packages}`, or use `--runner`");
            Diagnostic::placeless(Code::Target, message).help(help)
        };
        let libc = format!("libc6-{}-cross", target.debian_architecture());
        let emulator = format!("qemu-{}", target.architecture());
        let found =
            [emulator.clone(), format!("{emulator}-static")].into_iter().find(|it| is_on_path(it));
        let found =
            found.ok_or_else(|| missing(&format!("`{emulator}`"), &format!("qemu-user {libc}")))?;
        let mut prefix = vec![found.into()];
        if !is_static {
            let root = link::support(target, sysroot).library_root;
            let root = root.ok_or_else(|| missing("their C library", &libc))?;
            prefix.extend(["-L".into(), root.into()]);
        }
        Ok(Launcher { prefix })
    }

    /// The emulator or runner, if there is one.
    pub fn program(&self) -> Option<&Path> {
        self.prefix.first().map(Path::new)
    }

    pub(super) fn command(&self, executable: &Path) -> Command {
        let Some((program, arguments)) = self.prefix.split_first() else {
            return Command::new(executable);
        };
        let mut command = Command::new(program);
        command.args(arguments).arg(executable);
        command
    }

    pub(super) fn cannot_start(&self, error: &io::Error) -> Failure {
        let why = describe_error(error);
        let Some(program) = self.program() else {
            return Diagnostic::placeless(
                Code::FileAccess,
                format!("cannot start the program: {why}"),
            )
            .help("set `TMPDIR` to a folder where programs may run")
            .into();
        };
        let message = format!("cannot start `{}`: {why}", program.display());
        Diagnostic::placeless(Code::Target, message)
            .help("install it, or use another `--runner`")
            .into()
    }

    /// Runs a program with this process's input and output. On the host it takes this process's
    /// place, so that signals and its status need no go-between, and this returns only an error.
    pub fn run(
        &self,
        name: &Path,
        executable: &[u8],
        arguments: &[OsString],
    ) -> Result<ExitStatus> {
        let staged = Staged::new(name, executable)?;
        let status = if self.prefix.is_empty() {
            File::open(&staged.executable).and_then(|file| {
                // The open file outlives its name, so nothing is left to clean up afterwards.
                drop(staged);
                let path = format!("/proc/self/fd/{}", file.as_raw_fd());
                Err(Command::new(path).arg0(name).args(arguments).exec())
            })
        } else {
            let child = self.command(&staged.executable).args(arguments).spawn();
            child.and_then(|mut child| staged.deferral.wait_for(&mut child))
        };
        status.map_err(|error| self.cannot_start(&error))
    }
}
