//! Everything that a command prints: diagnostics in the chosen format, timings and progress.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use super::arguments::{MessageFormat, Messages};
use super::progress::Spinner;
use crate::diagnostics::{Diagnostic, Style};
use crate::driver::{self, Failure, Listener, Permissions, Session, Stage, WarningPolicy};
use crate::source::Sources;

/// Writes to standard output. A reader that has gone is no error; a full disk is.
pub fn print(bytes: impl AsRef<[u8]>) -> driver::Result<()> {
    driver::write_atomically(Path::new("-"), bytes.as_ref(), Permissions::Plain)
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn print_aside(text: impl AsRef<str>) {
    _ = io::stderr().write_all(text.as_ref().as_bytes());
}

/// A stream that is a terminal which understands escapes.
fn is_screen(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}

pub fn style_for(stream: &impl IsTerminal) -> Style {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if is_screen(stream) && !is_refused { Style::Coloured } else { Style::Plain }
}

pub struct Terminal {
    messages: Messages,
    started: Instant,
    timings: Vec<(Stage, Duration)>,
    spinner: Option<Spinner>,
}

impl Terminal {
    pub fn new(messages: Messages) -> Terminal {
        Terminal { messages, started: Instant::now(), timings: Vec::new(), spinner: None }
    }

    pub fn session(&mut self) -> Session<'_> {
        let Messages { deny_warnings, warn_in_library, .. } = self.messages;
        Session::new(self, WarningPolicy { denies: deny_warnings, covers_library: warn_in_library })
    }

    /// Clears the progress line and prints the timings, before anything else takes the terminal.
    pub fn end_build(&mut self) {
        self.spinner = None;
        if !self.messages.timings || self.timings.is_empty() {
            return;
        }
        let stages = self.timings.drain(..).map(|(stage, time)| (timing_name(stage), time));
        let rows = stages.chain([("total", self.started.elapsed())]);
        let row = |(name, time): (_, Duration)| {
            format!("{name:<24}{:>9.1} ms\n", time.as_secs_f64() * 1e3)
        };
        print_aside(rows.map(row).collect::<String>());
    }

    pub fn report(&mut self, failure: Failure) {
        self.spinner = None;
        match failure {
            Failure::Reported => {}
            Failure::Error(error) => self.diagnostics(&Sources::default(), &[*error]),
            Failure::DeniedWarnings(count) => {
                let warnings = if count == 1 { "warning" } else { "warnings" };
                print_aside(format!(
                    "error: refused for {count} {warnings}, under `--deny-warnings`\n"
                ));
            }
        }
    }

    fn write(&self, sources: &Sources, diagnostics: &[Diagnostic]) -> io::Result<()> {
        let format = self.messages.message_format;
        let style = style_for(&io::stderr());
        let mut stream = io::BufWriter::<Box<dyn Write>>::new(match format {
            MessageFormat::Json => Box::new(io::stdout()),
            MessageFormat::Human | MessageFormat::Short => Box::new(io::stderr()),
        });
        for diagnostic in diagnostics {
            let text = match format {
                MessageFormat::Human => diagnostic.to_human(sources, style),
                MessageFormat::Short => diagnostic.to_short(sources),
                MessageFormat::Json => diagnostic.to_json(sources),
            };
            stream.write_all(text.as_bytes())?;
        }
        if format == MessageFormat::Human {
            stream.write_all(summary(diagnostics).as_bytes())?;
        }
        stream.flush()
    }
}

/// How many errors there are, and how to learn more.
fn summary(diagnostics: &[Diagnostic]) -> String {
    let mut errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let Some(first) = errors.next() else { return String::new() };
    let explain = format!("`flang explain {}`", first.code.number());
    match errors.count() + 1 {
        1 => format!("1 error; {explain} says more\n"),
        count => format!("{count} errors; {explain} says more about the first\n"),
    }
}

fn timing_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Fetch => "fetch",
        Stage::Check => "parse and check",
        Stage::Generate => "generate code",
        Stage::Lower => "  lower, on all threads",
        Stage::Llvm => "  LLVM, on all threads",
        Stage::Link => "link",
        Stage::Write => "write",
    }
}

impl Listener for Terminal {
    fn diagnostics(&mut self, sources: &Sources, diagnostics: &[Diagnostic]) {
        if !diagnostics.is_empty() {
            self.spinner = None;
            // With nobody to read them, the status still tells.
            _ = self.write(sources, diagnostics);
        }
    }

    fn stage_started(&mut self, stage: Stage) {
        let activity = match stage {
            Stage::Check => "Checking",
            Stage::Generate | Stage::Lower | Stage::Llvm => "Generating code",
            Stage::Link => "Linking",
            // git may ask for a password, and an output may be the terminal itself.
            Stage::Fetch | Stage::Write => {
                self.spinner = None;
                if stage == Stage::Fetch && is_screen(&io::stderr()) {
                    print_aside("Fetching a dependency\n");
                }
                return;
            }
        };
        if self.spinner.is_none() && is_screen(&io::stderr()) {
            self.spinner = Spinner::start(self.started);
        }
        if let Some(spinner) = &self.spinner {
            spinner.show(activity);
        }
    }

    fn stage_finished(&mut self, stage: Stage, time: Duration) {
        self.timings.push((stage, time));
    }
}
