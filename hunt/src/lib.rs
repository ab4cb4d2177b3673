//! Hunts for wrong programs: generates FLang programs, works out what each must print, and holds
//! a compiler to that. It shares no code with the compiler, which it only runs.

mod batch;
mod edit;
mod evaluate;
mod generate;
mod program;
mod random;
mod render;
mod repair;
mod shrink;
mod tree;
mod types;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fmt, io};

use batch::{Batch, Fault};
pub use program::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Mode {
    Debug,
    Release,
}

impl Mode {
    pub const ALL: [Mode; 2] = [Mode::Debug, Mode::Release];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    #[value(name = "x86_64")]
    X86_64,
    Aarch64,
}

impl Target {
    fn architecture(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64",
            Target::Aarch64 => "aarch64",
        }
    }

    fn triple(self) -> String {
        format!("{}-unknown-linux-gnu", self.architecture())
    }

    /// Starts an executable of this target, under qemu if that is not the host.
    fn command(self, executable: &Path) -> Command {
        let architecture = self.architecture();
        if architecture == std::env::consts::ARCH {
            return Command::new(executable);
        }
        let mut qemu = Command::new(format!("qemu-{architecture}"));
        qemu.arg("-L").arg(format!("/usr/{architecture}-linux-gnu")).arg(executable);
        qemu
    }
}

/// A compiler, and the ways in which it is to build.
pub struct Hunt {
    /// An absolute path.
    pub compiler: PathBuf,
    pub target: Target,
    pub modes: Vec<Mode>,
}

/// A program on which the compiler and the evaluator disagree.
pub struct Failure {
    /// One seed, unless the programs fail only when they are built together.
    pub seeds: Range<u64>,
    mode: Mode,
    fault: Fault,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.seeds.end - self.seeds.start {
            1 => write!(f, "seed {}", self.seeds.start)?,
            _ => write!(f, "seeds {:?} together", self.seeds)?,
        }
        match &self.fault {
            Fault::Refused(errors) => write!(f, ", {:?}: the build failed, {errors}", self.mode),
            Fault::Wrong(difference) => write!(f, ", {:?}: {difference}", self.mode),
        }
    }
}

impl Hunt {
    /// Builds these seeds' programs as one executable in each mode, and gives the first failure.
    pub fn try_seeds(&self, seeds: Range<u64>) -> io::Result<Option<Failure>> {
        let programs: Vec<Program> = seeds.map(Program::generate).collect();
        self.try_programs(&programs, &self.modes)
    }

    fn try_programs(&self, programs: &[Program], modes: &[Mode]) -> io::Result<Option<Failure>> {
        let batch = Batch::write(programs, self.target)?;
        for &mode in modes {
            let failure = |programs: &[Program], fault| {
                let start = programs[0].seed;
                Failure { seeds: start..start + programs.len() as u64, mode, fault }
            };
            // The programs to try apart, to learn whether the fault needs them all.
            let (fault, parts) = match batch.run(&self.compiler, mode)? {
                Err(fault) => (fault, programs.chunks(programs.len().div_ceil(2)).collect()),
                Ok(faults) => {
                    let mut faults = faults.into_iter().zip(programs.chunks(1));
                    let found = faults.find_map(|(fault, alone)| Some((fault?, vec![alone])));
                    let Some(found) = found else { continue };
                    found
                }
            };
            for part in parts.into_iter().filter(|part| part.len() < programs.len()) {
                if let Some(failure) = self.try_programs(part, &[mode])? {
                    return Ok(Some(failure));
                }
            }
            return Ok(Some(failure(programs, fault)));
        }
        Ok(None)
    }

    /// Shrinks the program of a failure's first seed, writes it into `folder`, and says how it
    /// fails now.
    pub fn shrink(&self, failure: &Failure, folder: &Path) -> io::Result<Option<Failure>> {
        let attempt =
            |program: &Program| self.try_programs(std::slice::from_ref(program), &[failure.mode]);
        let smallest = Program::generate(failure.seeds.start).shrink(|program| {
            matches!(attempt(program), Ok(Some(found)) if found.fault.is_like(&failure.fault))
        });
        batch::write_files(folder, &smallest.files())?;
        attempt(&smallest)
    }
}
