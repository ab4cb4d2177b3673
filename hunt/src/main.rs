//! The command that runs a hunt, or prints one of its programs.

use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser};
use flang_hunt::{Hunt, Mode, Program, Target};
use rayon::prelude::*;

/// Checks a FLang compiler against an evaluator, on generated programs.
#[derive(Parser)]
enum Command {
    /// Builds and runs programs until one fails, and shrinks that one.
    Run(Run),
    /// Prints the files of one program.
    Print { seed: u64 },
}

#[derive(Args)]
struct Run {
    /// The `flang` executable to test.
    compiler: PathBuf,
    /// The first seed.
    #[arg(long, default_value_t = 0)]
    from: u64,
    /// How many programs to try.
    #[arg(long, default_value_t = 1000)]
    count: u32,
    #[arg(long, value_enum, default_value_t = Target::X86_64)]
    target: Target,
    /// Build in this mode only, and not in both.
    #[arg(long, value_enum)]
    mode: Option<Mode>,
    /// How many programs go into one executable.
    #[arg(long, default_value_t = 50, value_parser = clap::value_parser!(u16).range(1..))]
    batch: u16,
    /// How many builds run at once. With 0, one for each core.
    #[arg(long, default_value_t = 0)]
    jobs: usize,
    /// The folder for a shrunk program.
    #[arg(long, default_value = "target/hunt")]
    out: PathBuf,
    /// Report a failure's seed, and do not shrink it.
    #[arg(long)]
    no_shrink: bool,
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Run(options) => run(&options),
        Command::Print { seed } => print(seed),
    };
    result.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn print(seed: u64) -> io::Result<ExitCode> {
    for (path, text) in Program::generate(seed).files() {
        writeln!(io::stdout(), "// {path}\n{text}")?;
    }
    Ok(ExitCode::SUCCESS)
}

fn run(options: &Run) -> io::Result<ExitCode> {
    let hunt = Hunt {
        compiler: std::path::absolute(&options.compiler)?,
        target: options.target,
        modes: options.mode.map_or(Mode::ALL.to_vec(), |mode| vec![mode]),
    };
    let end = options.from.checked_add(options.count.into());
    let end = end.ok_or_else(|| io::Error::other("the last seed does not fit in 64 bits"))?;
    let starts = (options.from..end).step_by(options.batch.into());
    let batch = |start: u64| start..end.min(start.saturating_add(options.batch.into()));
    let batches: Vec<Range<u64>> = starts.map(batch).collect();

    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs).build();
    let first_failure = pool.map_err(io::Error::other)?.install(|| {
        batches.into_par_iter().find_map_first(|seeds| hunt.try_seeds(seeds).transpose())
    });
    let Some(failure) = first_failure.transpose()? else {
        println!("{} programs agree", options.count);
        return Ok(ExitCode::SUCCESS);
    };
    println!("{failure}");
    if !options.no_shrink {
        let folder = options.out.join(failure.seeds.start.to_string());
        if let Some(shrunk) = hunt.shrink(&failure, &folder)? {
            println!("shrunk into {}\n{shrunk}", folder.display());
        }
    }
    Ok(ExitCode::FAILURE)
}
