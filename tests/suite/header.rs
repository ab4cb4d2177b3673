//! What a test program says about itself. `tests/programs/README.md` gives the format.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Mode, Target, files_under};

#[derive(Debug, Default)]
pub struct Header {
    pub stdout: Vec<String>,
    pub stderr: Vec<String>,
    pub status: i32,
    pub stdin: String,
    pub arguments: Vec<String>,
    pub flags: Vec<String>,
    /// For a snapshot, the compiler's command in place of `check`.
    pub command: Option<String>,
    pub mode: Option<Mode>,
    pub target: Option<Target>,
    pub is_tests: bool,
    pub counts_warnings: bool,
    /// Those with a place come first.
    pub diagnostics: Vec<Expected>,
}

#[derive(Debug)]
pub struct Expected {
    pub code: String,
    pub place: Option<(PathBuf, u64)>,
    pub text: String,
}

/// The files of a program: itself or, for a `main.f`, all of its folder.
pub fn files_of(program: &Path) -> Vec<PathBuf> {
    if program.ends_with("main.f") {
        files_under(program.parent().unwrap())
    } else {
        vec![program.to_owned()]
    }
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap()).trim_start_matches('\u{FEFF}').to_owned()
}

impl Header {
    pub fn read(program: &Path) -> Result<Header, String> {
        let mut header = Header::default();
        for file in files_of(program) {
            for (line, number) in read(&file).lines().zip(1..) {
                if let Some((_, marks)) = line.split_once("//~") {
                    header.expect(marks, Some((file.clone(), number)))?;
                }
            }
        }
        for line in read(program).lines().filter_map(|line| line.trim_start().strip_prefix("//!")) {
            header.read_line(line.trim_start()).map_err(|fault| format!("`//!{line}`: {fault}"))?;
        }
        Ok(header)
    }

    pub fn is_refused(&self) -> bool {
        self.diagnostics.iter().any(|expected| expected.code.starts_with('E'))
    }

    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let (key, value) = line.split_once(':').unwrap_or((line, ""));
        let value = value.strip_prefix(' ').unwrap_or(value);
        let words = || shlex::split(value).ok_or("a quote is not closed");
        match (key, value) {
            ("out", _) => self.stdout.push(value.to_owned()),
            ("err", _) => self.stderr.push(value.to_owned()),
            ("status", _) => self.status = value.parse().map_err(|_| "not a number")?,
            ("in", _) => self.stdin += &format!("{value}\n"),
            ("args", _) => self.arguments.extend(words()?),
            ("flags", _) => self.flags.extend(words()?),
            ("command", _) => self.command = Some(value.to_owned()),
            ("mode", "debug") => self.mode = Some(Mode::Debug),
            ("mode", "release") => self.mode = Some(Mode::Release),
            ("target", "x86_64") => self.target = Some(Target::X86_64),
            ("target", "aarch64") => self.target = Some(Target::Aarch64),
            ("tests", "") => self.is_tests = true,
            ("warnings", "") => self.counts_warnings = true,
            ("refused", _) => self.expect(value, None)?,
            _ => return Err("not a header line".to_owned()),
        }
        Ok(())
    }

    fn expect(&mut self, marks: &str, place: Option<(PathBuf, u64)>) -> Result<(), String> {
        let is_code = |word: &&str| {
            word.strip_prefix(['E', 'W']).is_some_and(|n| n.len() == 4 && n.parse::<u16>().is_ok())
        };
        let words: Vec<&str> = marks.trim().split(' ').collect();
        let codes = words.iter().copied().take_while(is_code).count();
        for (index, code) in words[..codes].iter().enumerate() {
            let text = if index + 1 == codes { words[codes..].join(" ") } else { String::new() };
            self.diagnostics.push(Expected { code: code.to_string(), place: place.clone(), text });
        }
        if codes == 0 { Err(format!("no code in `{marks}`")) } else { Ok(()) }
    }
}
