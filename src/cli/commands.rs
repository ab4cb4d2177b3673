//! What each command does, and the status that it ends with.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;

use clap::CommandFactory;

use super::arguments::{
    Build, Check, Cli, Command, Doc, Emit, Format, Generation, Messages, Run, Running,
};
use super::terminal::{Terminal, print, print_aside};
use super::{FAILURE, SUCCESS, crash, testing};
use crate::diagnostics::{Code, Diagnostic};
use crate::driver::{
    self, BuildOptions, Form, Goal, Launcher, Machine, Product, Progress, Result, Target,
};
use crate::lsp;
use crate::project::Kind;

/// Set for the runs that `--watch` starts, which get the same arguments.
const WATCHED: &str = "FLANG_WATCHED_RUN";

pub fn execute(command: Command) -> i32 {
    let mut terminal = Terminal::new(command.messages());
    let result = crash::guard(|| match command.watched_file() {
        Some(file) if !is_watched_run() => watch(file),
        _ => dispatch(&command, &mut terminal),
    });
    let status = result.unwrap_or_else(|failure| {
        terminal.report(failure);
        FAILURE
    });
    terminal.end_build();
    status
}

fn dispatch(command: &Command, terminal: &mut Terminal) -> Result<i32> {
    match command {
        Command::Build(arguments) => build(arguments, terminal)?,
        Command::Run(arguments) => return run(arguments, terminal),
        Command::Test(arguments) => return testing::test(arguments, terminal),
        Command::Check(Check { file, .. }) => {
            super::heap::prefer_huge_pages();
            let mut session = terminal.session();
            let input = session.open(file.as_deref())?;
            session.check(&input)?;
        }
        Command::Fmt(arguments) => return format(arguments, terminal),
        Command::Init { name, lib } => {
            driver::init(name, if *lib { Kind::Library } else { Kind::Executable })?;
            let next = if *lib { "test" } else { "run" };
            print_aside(format!("Made `{0}`. Next: cd {0} && flang {next}\n", name.display()));
        }
        Command::Doc(arguments) => document(arguments, terminal)?,
        Command::Lsp { .. } => return serve_editor(),
        Command::Explain { code } => print(code.explanation())?,
        Command::Targets => print(Target::ALL.map(describe_target).concat())?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "flang", &mut script);
            print(script)?;
        }
        Command::Man => print(super::manual::page())?,
    }
    Ok(SUCCESS)
}

impl Command {
    fn messages(&self) -> Messages {
        match self {
            Command::Build(it) => it.messages,
            Command::Run(it) => it.messages,
            Command::Test(it) => it.build.messages,
            Command::Check(it) => it.messages,
            Command::Fmt(it) => {
                Messages { message_format: it.message_format, ..Messages::default() }
            }
            _ => Messages::default(),
        }
    }

    /// Under `--watch`, the root file that is named, if any.
    fn watched_file(&self) -> Option<Option<&Path>> {
        match self {
            Command::Run(it) => it.running.watch.then(|| it.program.split().0),
            Command::Test(it) => it.running.watch.then(|| it.build.program.split().0),
            Command::Check(it) => it.watch.then_some(it.file.as_deref()),
            _ => None,
        }
    }
}

impl Generation {
    pub fn options(&self, link_files: &[PathBuf]) -> Result<BuildOptions> {
        let target = match &self.target {
            Some(name) => Target::parse(name)?,
            None => Target::host().ok_or_else(|| {
                Diagnostic::placeless(Code::Target, "this machine is not a supported target")
                    .help("name one with `--target`; `flang targets` lists them")
            })?,
        };
        Ok(BuildOptions {
            target,
            cpu: self.cpu.clone(),
            sysroot: self.sysroot.clone(),
            is_release: self.release,
            is_static: self.is_static,
            has_debug_info: self.debug_info || !self.release,
            counts_lines: false,
            verifies: std::env::var_os("FLANG_VERIFY")
                .is_some_and(|it| !it.is_empty() && it != "0"),
            link_files: link_files.to_vec(),
            libraries: self.libraries.clone(),
            library_folders: self.library_folders.clone(),
        })
    }
}

impl Build {
    pub fn product(&self) -> Product {
        match self.emit {
            None => Product::Executable,
            Some(Emit::Obj) => Product::Emitted(Form::Object),
            Some(Emit::Asm) => Product::Emitted(Form::Assembly),
            Some(Emit::Llvm) => Product::Emitted(Form::LlvmIr),
            Some(Emit::Mir) => Product::Emitted(Form::Mir),
        }
    }

    /// Whether it says what to write, or where.
    pub fn asks_for_a_file(&self) -> bool {
        self.output.is_some() || self.emit.is_some()
    }
}

impl Running {
    pub fn launcher(&self, options: &BuildOptions) -> Result<Launcher> {
        Launcher::new(options, self.runner.as_ref().map(|words| &words.0[..]))
    }
}

fn build(arguments: &Build, terminal: &mut Terminal) -> Result<()> {
    let (file, link_files) = arguments.program.split();
    let options = arguments.generation.options(link_files)?;
    let mut session = terminal.session();
    let input = session.open(file)?;
    // A library is compiled with each program that uses it, so it has no product of its own.
    if input.is_library() && !arguments.asks_for_a_file() {
        return session.check(&input);
    }
    let checked = session.program(&input, Goal::Executable)?;
    session.build(&checked, &options, arguments.product(), arguments.output.as_deref())
}

fn run(arguments: &Run, terminal: &mut Terminal) -> Result<i32> {
    let (file, link_files) = arguments.program.split();
    let options = arguments.generation.options(link_files)?;
    let launcher = arguments.running.launcher(&options)?;
    let mut session = terminal.session();
    let input = session.open(file)?;
    let checked = session.program(&input, Goal::Executable)?;
    let executable = session.executable(&checked, &options)?;
    terminal.end_build();
    launcher.run(&input.name(), &executable, &arguments.arguments).map(status_of)
}

/// One file's failure does not keep the others from being formatted.
fn format(arguments: &Format, terminal: &mut Terminal) -> Result<i32> {
    let mut status = SUCCESS;
    for file in terminal.session().files_to_format(&arguments.paths)? {
        let result = terminal.session().format(&file).and_then(|formatted| {
            if !arguments.check {
                return formatted.save();
            }
            let Some(difference) = formatted.difference() else { return Ok(()) };
            status = FAILURE;
            print(difference)
        });
        if let Err(failure) = result {
            terminal.report(failure);
            status = FAILURE;
        }
    }
    Ok(status)
}

fn document(Doc { file, output, std }: &Doc, terminal: &mut Terminal) -> Result<()> {
    let mut session = terminal.session();
    let front_page = if *std {
        session.document_library(output.as_deref())?
    } else {
        let input = session.open(file.as_deref())?;
        session.document(&input, output.as_deref())?
    };
    terminal.end_build();
    print_aside(format!("Wrote `{}`\n", front_page.display()));
    Ok(())
}

/// The protocol sets the status: 1 unless the editor asked for a shutdown.
fn serve_editor() -> Result<i32> {
    match lsp::serve(std::io::stdin(), std::io::stdout().lock()) {
        Ok(lsp::Ending::AfterShutdown) => Ok(SUCCESS),
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(driver::file_error("write", Path::new("standard output"), &error).into())
        }
        Ok(lsp::Ending::Abrupt) | Err(_) => Ok(FAILURE),
    }
}

/// A status as a shell gives it.
fn status_of(status: ExitStatus) -> i32 {
    status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(FAILURE)
}

/// The variable holds the watcher's process id, so that it means nothing further down.
fn is_watched_run() -> bool {
    std::env::var(WATCHED) == Ok(std::os::unix::process::parent_id().to_string())
}

fn watch(file: Option<&Path>) -> Result<i32> {
    // This path still leads to the running binary after a newer one is installed over it.
    let mut again = std::process::Command::new("/proc/self/exe");
    again.arg0("flang").args(std::env::args_os().skip(1));
    again.env(WATCHED, std::process::id().to_string());
    let never = driver::watch(file, &mut again, |progress| match progress {
        Progress::Changed => print_aside("\n[watch] a file changed; running again\n"),
        Progress::Finished(status) => {
            let status = status_of(status);
            print_aside(format!("[watch] ended with status {status}; waiting for a change\n"));
        }
    })?;
    match never {}
}

fn describe_target(target: Target) -> String {
    let Machine { is_host, can_link, can_link_statically, launcher } = Machine::for_target(target);
    let (triple, debian) = (target.triple(), target.debian_architecture());
    let no_runtime = format!("no: `rustup target add {triple}`, then install flang again");
    let static_packages = if is_host {
        "libc6-dev and libgcc-12-dev".to_owned()
    } else {
        format!("libc6-dev-{debian}-cross and libgcc-12-dev-{debian}-cross")
    };
    let build = if can_link { "yes".to_owned() } else { no_runtime };
    let link_statically = if can_link_statically {
        "yes".to_owned()
    } else {
        format!("no: install {static_packages}")
    };
    let run = match launcher.as_ref().map(Launcher::program) {
        Some(None) => "yes".to_owned(),
        Some(Some(emulator)) => format!("yes, under {}", emulator.display()),
        None => format!("no: install qemu-user and libc6-{debian}-cross, or use --runner"),
    };
    let host = if is_host { " (this machine)" } else { "" };
    format!(
        "{triple}{host}\n  build     {build}\n  --static  {link_statically}\n  run       {run}\n"
    )
}
