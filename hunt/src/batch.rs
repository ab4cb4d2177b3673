//! Builds many programs as one executable, runs it, and compares each with the evaluator.

use std::fs;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Command, ExitStatus};

use tempfile::TempDir;

use crate::evaluate::{Behaviour, evaluate};
use crate::program::Program;
use crate::render::{File, Rendered, render, shared_files};
use crate::{Mode, Target};

const C_COMPILER: &str = "clang-22";
/// The wait status of a process that exited with 1.
const PANIC_STATUS: &str = "256";

/// How a compiler failed on a program.
#[derive(Clone, Debug)]
pub enum Fault {
    /// It did not build. Holds what the compiler printed.
    Refused(String),
    /// It did something else than it must. Holds the first difference.
    Wrong(String),
}

impl Fault {
    /// Whether both are wrong runs, or both are refusals with one error code.
    pub fn is_like(&self, other: &Fault) -> bool {
        let code = |text: &str| text.split_once("error[")?.1.get(..5).map(str::to_owned);
        match (self, other) {
            (Fault::Refused(one), Fault::Refused(other)) => code(one) == code(other),
            (Fault::Wrong(_), Fault::Wrong(_)) => true,
            _ => false,
        }
    }
}

fn files(programs: &[Program], rendered: &[Rendered]) -> Vec<File> {
    let c: String = rendered.iter().map(|program| &*program.c).collect();
    let c = (!c.is_empty()).then(|| ("relays.c".to_owned(), c));
    let modules = rendered.iter().flat_map(|program| program.modules.clone());
    modules.chain(shared_files(programs)).chain(c).collect()
}

impl Program {
    /// The path and text of each file that builds it alone. The root is `main.f`.
    pub fn files(&self) -> Vec<(String, String)> {
        files(std::slice::from_ref(self), &[render(self)])
    }

    /// The message of the panic that it must end in, if any.
    pub fn panic(&self, mode: Mode) -> Option<&'static str> {
        Some(evaluate(self, mode).ok()?.panic?.message)
    }
}

pub fn write_files(folder: &Path, files: &[File]) -> io::Result<()> {
    files.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, text)
    })
}

/// Runs a command with both its outputs in one file, which keeps their order.
fn capture(command: &mut Command) -> io::Result<(ExitStatus, String)> {
    let mut file = tempfile::tempfile()?;
    let status = command.stdout(file.try_clone()?).stderr(file.try_clone()?).status();
    let program = command.get_program().display();
    let status =
        status.map_err(|error| io::Error::other(format!("cannot run {program}: {error}")))?;
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok((status, String::from_utf8_lossy(&bytes).into_owned()))
}

/// Programs in a temporary folder, with their C compiled for one target.
pub struct Batch<'p> {
    programs: &'p [Program],
    rendered: Vec<Rendered>,
    target: Target,
    folder: TempDir,
    has_c: bool,
}

impl<'p> Batch<'p> {
    pub fn write(programs: &'p [Program], target: Target) -> io::Result<Batch<'p>> {
        let rendered: Vec<Rendered> = programs.iter().map(render).collect();
        let folder = tempfile::Builder::new().prefix("flang-hunt-").tempdir()?;
        write_files(folder.path(), &files(programs, &rendered))?;
        let has_c = rendered.iter().any(|program| !program.c.is_empty());
        if has_c {
            // Optimised code relies on more of the calling convention.
            let mut clang = Command::new(C_COMPILER);
            clang.args(["-target", &target.triple(), "-O1", "-fPIC", "-c", "relays.c"]);
            let (status, printed) = capture(clang.current_dir(&folder))?;
            if !status.success() {
                return Err(io::Error::other(format!("{C_COMPILER} failed: {printed}")));
            }
        }
        Ok(Batch { programs, rendered, target, folder, has_c })
    }

    /// Each program's fault, if it has one; or one fault, if the whole could not be built or run.
    pub fn run(
        &self,
        compiler: &Path,
        mode: Mode,
    ) -> io::Result<Result<Vec<Option<Fault>>, Fault>> {
        let mut build = Command::new(compiler);
        build.args(["build", "main.f", "-o", "programs", "--target", &self.target.triple()]);
        build.args((mode == Mode::Release).then_some("--release"));
        build.args(self.has_c.then_some("relays.o")).args(["--message-format", "short"]);
        let (status, printed) = capture(build.env("FLANG_VERIFY", "1").current_dir(&self.folder))?;
        if !status.success() {
            let errors = printed.lines().filter(|line| !line.contains("warning["));
            let errors = errors.take(8).collect::<Vec<_>>().join("\n");
            return Ok(Err(Fault::Refused(format!("{status}\n{errors}"))));
        }

        let (status, printed) =
            capture(&mut self.target.command(&self.folder.path().join("programs")))?;
        let mut runs = Vec::new();
        let mut rest = &printed[..];
        while let Some((output, after)) = rest.split_once('@') {
            let (status, after) = after.split_once('\n').unwrap_or((after, ""));
            runs.push((output, status));
            rest = after;
        }
        if !status.success() || runs.len() != self.programs.len() {
            return Ok(Err(Fault::Wrong(format!(
                "the root ran {} programs: {status}",
                runs.len()
            ))));
        }
        let faults = runs.into_iter().enumerate().map(|(index, (output, status))| {
            let behaviour = evaluate(&self.programs[index], mode).ok().expect("a program is valid");
            compare(&behaviour, &self.rendered[index], output, status).err().map(Fault::Wrong)
        });
        Ok(Ok(faults.collect()))
    }
}

fn compare(
    expected: &Behaviour,
    text: &Rendered,
    output: &str,
    status: &str,
) -> Result<(), String> {
    let mut wanted: Vec<String> = expected.output.iter().map(i128::to_string).collect();
    wanted.extend(expected.panic.map(|panic| format!("panic: {}", panic.message)));
    let mut lines = output.lines();
    for (number, wanted) in (1..).zip(&wanted) {
        let found = lines.next().unwrap_or("nothing");
        if found != wanted {
            return Err(format!(
                "line {number}: expected {wanted}, found {found} (wait status {status})"
            ));
        }
    }
    let found = lines.next();
    let Some(panic) = expected.panic else {
        return match (found, status) {
            (None, "0") => Ok(()),
            _ => Err(format!("expected the end, found {found:?} (wait status {status})")),
        };
    };
    let (module, lines) = &text.places[&panic.site];
    let file = &text.modules[*module].0;
    let names_line = |line| found.is_some_and(|found| found.contains(&format!("{file}:{line}:")));
    if status == PANIC_STATUS && lines.clone().any(names_line) {
        return Ok(());
    }
    Err(format!("expected a panic in {file}:{lines:?}, found {found:?} (wait status {status})"))
}
