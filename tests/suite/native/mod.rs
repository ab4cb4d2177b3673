//! Programs against the world outside FLang: C, the linker, the debugger and the operating system.

mod abi;
mod debugging;
mod linking;
mod runtime;

use crate::support::{Mode, Run, Scratch, Target, tool};

/// The target that this machine is not.
const OTHER: Target = match Target::HOST {
    Target::X86_64 => Target::Aarch64,
    Target::Aarch64 => Target::X86_64,
};

fn every_build() -> impl Iterator<Item = (Mode, Target)> {
    Mode::ALL.into_iter().flat_map(|mode| Target::ALL.map(|target| (mode, target)))
}

fn with_main(source: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("main.f", source);
    scratch
}

/// Compiles C that includes no header to the object `NAME.o`.
fn compile_c(scratch: &Scratch, name: &str, source: &str, target: Target, flags: &[&str]) {
    let source = scratch.write(format!("{name}.c"), source);
    let mut clang = tool("clang-22", "clang-22");
    clang.arg(format!("--target={}", target.triple())).args(["-O1", "-fPIC", "-c"]).args(flags);
    clang.arg(source).arg("-o").arg(scratch.path(format!("{name}.o"))).run().succeeds();
}
