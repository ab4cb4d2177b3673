//! The names of the supported targets.

use std::str::FromStr;

use target_lexicon::{
    Aarch64Architecture, Architecture, Environment, OperatingSystem, Triple, Vendor,
};

use crate::diagnostics::{Code, Diagnostic};

/// A processor architecture, under Linux with glibc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    X86_64,
    Aarch64,
}

impl Target {
    pub const ALL: [Target; 2] = [Target::X86_64, Target::Aarch64];

    /// The target that the compiler itself runs on, if it is a supported one.
    pub fn host() -> Option<Target> {
        Target::from_triple(&Triple::host())
    }

    /// Reads a triple in any of its usual spellings, or a bare architecture.
    pub fn parse(name: &str) -> Result<Target, Diagnostic> {
        let (architecture, rest) = name.split_once('-').unwrap_or((name, "linux-gnu"));
        let architecture = match architecture {
            "arm64" => "aarch64",
            "amd64" | "x64" => "x86_64",
            _ if name == "x86-64" => return Ok(Target::X86_64),
            other => other,
        };
        let triple = Triple::from_str(&format!("{architecture}-{rest}"));
        if let Some(target) = triple.as_ref().ok().and_then(Target::from_triple) {
            return Ok(target);
        }
        let message = match triple {
            Ok(_) => format!("the target `{name}` is not supported"),
            Err(_) => format!("unknown target `{name}`"),
        };
        let [first, second] = Target::ALL.map(Target::triple);
        Err(Diagnostic::placeless(Code::Target, message)
            .help(format!("use `--target {first}` or `--target {second}`"))
            .note("`flang targets` shows what each can do on this machine"))
    }

    fn from_triple(triple: &Triple) -> Option<Target> {
        let is_gnu_linux = triple.operating_system == OperatingSystem::Linux
            && matches!(triple.environment, Environment::Gnu | Environment::Unknown)
            && triple.vendor != Vendor::Apple;
        match triple.architecture {
            Architecture::X86_64 if is_gnu_linux => Some(Target::X86_64),
            Architecture::Aarch64(Aarch64Architecture::Aarch64) if is_gnu_linux => {
                Some(Target::Aarch64)
            }
            _ => None,
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
        }
    }

    /// The triple's first word, which also follows `qemu-` in the emulator's name.
    pub fn architecture(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64",
            Target::Aarch64 => "aarch64",
        }
    }

    /// The name of the target's library folders.
    pub fn multiarch(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-linux-gnu",
            Target::Aarch64 => "aarch64-linux-gnu",
        }
    }

    /// The architecture in the names of Debian's packages.
    pub fn debian_architecture(self) -> &'static str {
        match self {
            Target::X86_64 => "amd64",
            Target::Aarch64 => "arm64",
        }
    }

    /// The path of the dynamic loader on a machine of this target.
    pub fn loader(self) -> &'static str {
        match self {
            Target::X86_64 => "/lib64/ld-linux-x86-64.so.2",
            Target::Aarch64 => "/lib/ld-linux-aarch64.so.1",
        }
    }
}
