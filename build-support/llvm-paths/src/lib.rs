//! The four items that lld-sys's build script takes from the crate of this name, answered by
//! `llvm-config`. The published crate ignores `PATH` and insists on an environment variable.

use std::path::PathBuf;
use std::process::Command;

/// The variable that may name LLVM's prefix; llvm-sys reads the same one.
pub const REVIVE_LLVM_HOST_PREFIX: &str = "LLVM_SYS_221_PREFIX";
/// A variable that stays unset: the compiler is never built against a foreign LLVM.
pub const REVIVE_LLVM_TARGET_PREFIX: &str = "FLANG_UNUSED_LLVM_TARGET_PREFIX";

pub fn llvm_lib_dir() -> PathBuf {
    llvm_config("--libdir").into()
}

pub fn llvm_cxx_flags() -> String {
    llvm_config("--cxxflags")
}

fn llvm_config(question: &str) -> String {
    let program = match std::env::var_os(REVIVE_LLVM_HOST_PREFIX) {
        Some(prefix) => PathBuf::from(prefix).join("bin/llvm-config"),
        None => PathBuf::from("llvm-config-22"),
    };
    let answer = Command::new(&program).arg(question).output().unwrap_or_else(|error| {
        panic!("cannot run {}: {error}; install llvm-22-dev", program.display())
    });
    String::from_utf8_lossy(&answer.stdout).trim().to_owned()
}
