//! The commands and their options. Each doc comment here is text of `--help` and the manual page.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};

use crate::diagnostics::Code;
use crate::driver::FOLDER_ADVICE;
use crate::source::is_source;

/// Compiles FLang programs to native executables
#[derive(Debug, Parser)]
#[command(
    name = "flang",
    version,
    args_conflicts_with_subcommands = true,
    arg_required_else_help = true
)]
#[command(override_usage = "flang FILE.f [OPTIONS]\n       flang COMMAND [OPTIONS]")]
#[command(mut_group("Running", |group| group.requires("test")))]
#[command(mut_group("Testing", |group| group.requires("test")))]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Do what `flang test` does, and allow the options under Running and Tests
    #[arg(long)]
    test: bool,
    #[command(flatten)]
    options: Test,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write an executable
    Build(Build),
    /// Build a program and run it, leaving no file behind
    Run(Run),
    /// Run test blocks, or with -o write the program that runs them
    Test(Test),
    /// Report errors and warnings, and write nothing
    Check(Check),
    /// Lay source files out in the one style
    Fmt(Format),
    /// Make a project in a new folder
    Init {
        /// The folder, which also names the project
        name: PathBuf,
        /// Make a library, not an executable
        #[arg(long)]
        lib: bool,
    },
    /// Write HTML pages from `///` comments
    Doc(Doc),
    /// Serve an editor: the Language Server Protocol, on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Explain an error or a warning
    Explain {
        /// Its code, such as E2002
        #[arg(value_parser = parse_code)]
        code: Code,
    },
    /// List the targets, and what each can do on this machine
    Targets,
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

#[derive(Debug, Args)]
pub struct Build {
    #[command(flatten)]
    pub program: Program,
    /// Where to write, or - for standard output [default: named after the file or project]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write the whole program in this form, without the runtime, in place of an executable
    #[arg(long, value_name = "FORM")]
    pub emit: Option<Emit>,
    #[command(flatten)]
    pub generation: Generation,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Debug, Args)]
pub struct Run {
    #[command(flatten)]
    pub program: Program,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGS")]
    pub arguments: Vec<OsString>,
    #[command(flatten)]
    pub running: Running,
    #[command(flatten)]
    pub generation: Generation,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Debug, Args)]
#[command(mut_group("Running", |group| group.conflicts_with_all(["output", "emit"])))]
#[command(mut_group("Testing", |group| group.conflicts_with_all(["output", "emit"])))]
pub struct Test {
    #[command(flatten)]
    pub build: Build,
    #[command(flatten)]
    pub running: Running,
    #[command(flatten)]
    pub testing: Testing,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The root source file [default: every file of the nearest project]
    #[arg(value_name = "FILE.f")]
    pub file: Option<PathBuf>,
    /// Do it again each time that a source file is saved
    #[arg(long)]
    pub watch: bool,
    #[command(flatten)]
    pub messages: Messages,
}

#[derive(Debug, Args)]
pub struct Format {
    /// Files, folders, or - for standard input [default: every file of the nearest project]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Change nothing: show what would change, and fail if anything would
    #[arg(long)]
    pub check: bool,
    /// How errors are shown
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    pub message_format: MessageFormat,
}

#[derive(Debug, Args)]
pub struct Doc {
    /// The root source file [default: every file of the nearest project]
    #[arg(value_name = "FILE.f")]
    pub file: Option<PathBuf>,
    /// The folder to write into [default: doc in the project's output folder, or else here]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Document the standard library
    #[arg(long, conflicts_with = "file")]
    pub std: bool,
}

#[derive(Debug, Args)]
pub struct Program {
    /// The root source file [default: the nearest project], then .o, .a and .so files to link
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// Start the program through this command, in place of qemu for another target
    #[arg(long, value_name = "COMMAND", value_parser = parse_words)]
    pub runner: Option<Words>,
    /// Do it again each time that a source file is saved
    #[arg(long)]
    pub watch: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Tests")]
pub struct Testing {
    /// How many tests run at once [default: 1 for a file, every core for a project]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Keep only the tests whose name contains this text
    #[arg(short = 'k', value_name = "TEXT", allow_hyphen_values = true)]
    pub filter: Option<String>,
    /// List the tests, and do not run them
    #[arg(long, conflicts_with_all = ["junit", "coverage"])]
    pub list: bool,
    /// Fail a test that takes longer than this
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub timeout: Option<Duration>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Write how often each line ran, in lcov's format
    #[arg(long, value_name = "FILE")]
    pub coverage: Option<PathBuf>,
    /// Fail a test that leaks memory
    #[arg(long)]
    pub deny_leaks: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Code generation")]
pub struct Generation {
    /// Optimise, and let arithmetic wrap where a debug build panics
    #[arg(long)]
    pub release: bool,
    /// Add debug information to a release build
    #[arg(short = 'g')]
    pub debug_info: bool,
    /// The machine to build for, such as arm64 [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// Tune for this processor, or for `native` [default: generic]
    #[arg(long, value_name = "NAME")]
    pub cpu: Option<String>,
    /// Take the target's libraries from under this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub sysroot: Option<PathBuf>,
    /// Write an executable that needs no loader
    #[arg(long = "static")]
    pub is_static: bool,
    /// Link this C library
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<String>,
    /// Look for C libraries in this folder first
    #[arg(short = 'L', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub library_folders: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, Args)]
#[command(next_help_heading = "Messages")]
pub struct Messages {
    /// How errors and warnings are shown
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    pub message_format: MessageFormat,
    /// Refuse a program that has warnings
    #[arg(long)]
    pub deny_warnings: bool,
    /// Print the time that each stage takes
    #[arg(long)]
    pub timings: bool,
    /// Give warnings for the standard library too
    #[arg(long, hide = true)]
    pub warn_in_library: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    #[default]
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Emit {
    Obj,
    Asm,
    Llvm,
    Mir,
}

/// A command line, split as a shell would.
#[derive(Clone, Debug)]
pub struct Words(pub Vec<String>);

fn parse_words(text: &str) -> Result<Words, &'static str> {
    let words = shlex::split(text).ok_or("a quote is not closed")?;
    if words.is_empty() { Err("it names no command") } else { Ok(Words(words)) }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a number of seconds above 0")
}

fn parse_code(text: &str) -> Result<Code, &'static str> {
    let is_meant = |code: &Code| {
        let number = code.number();
        number.eq_ignore_ascii_case(text) || number.strip_prefix('E') == Some(text)
    };
    Code::ALL.iter().copied().find(is_meant).ok_or("no error or warning has this code")
}

impl Program {
    /// The root file, if one is named, and the files to link.
    pub fn split(&self) -> (Option<&Path>, &[PathBuf]) {
        match self.files.split_first() {
            Some((root, rest)) if !is_link_file(root) => (Some(root), rest),
            _ => (None, &self.files),
        }
    }

    fn validate(&self) -> Result<(), clap::Error> {
        let Some(stray) = self.split().1.iter().find(|file| !is_link_file(file)) else {
            return Ok(());
        };
        let advice = if is_source(stray) {
            "name only the root source file; it imports the others"
        } else {
            "only .o, .a and .so files may follow the source file; a program's arguments follow `--`"
        };
        let message = format!("unexpected argument '{}'\n\n  tip: {advice}", stray.display());
        Err(Cli::command().error(ErrorKind::UnknownArgument, message))
    }
}

fn is_link_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_versioned = name.contains(".so.") && !is_source(path);
    is_versioned || [".o", ".a", ".so"].iter().any(|end| name.ends_with(end))
}

impl Cli {
    /// The command that this process's arguments ask for.
    pub fn read() -> Result<Command, clap::Error> {
        let Cli { command, test, options } = Cli::try_parse()?;
        if command.is_none() {
            refuse_mistyped_command(options.build.program.split().0)?;
        }
        let command = match command {
            Some(command) => command,
            None if test => Command::Test(options),
            None => Command::Build(options.build),
        };
        if let Command::Build(Build { program, .. })
        | Command::Run(Run { program, .. })
        | Command::Test(Test { build: Build { program, .. }, .. }) = &command
        {
            program.validate()?;
        }
        Ok(command)
    }
}

/// In `flang biuld`, the word was not meant as a file.
fn refuse_mistyped_command(root: Option<&Path>) -> Result<(), clap::Error> {
    let word = root.filter(|root| !root.is_file()).and_then(Path::to_str);
    let Some(word) = word.filter(|word| !word.contains(['.', '/'])) else { return Ok(()) };
    let mut cli = Cli::command();
    let names = cli.get_subcommands().map(clap::Command::get_name);
    let nearest = names.map(|name| (strsim::damerau_levenshtein(name, word), name)).min();
    let message = match nearest {
        Some((0, _)) => format!("the command '{word}' must come before the options"),
        _ if Path::new(word).is_dir() => format!("'{word}' is a folder\n\n  tip: {FOLDER_ADVICE}"),
        _ if word == "new" => "unknown command 'new'\n\n  tip: did you mean 'init'?".to_owned(),
        Some((1 | 2, name)) => format!("unknown command '{word}'\n\n  tip: did you mean '{name}'?"),
        _ => format!("'{word}' is neither a command nor a file"),
    };
    Err(cli.error(ErrorKind::InvalidSubcommand, message))
}
