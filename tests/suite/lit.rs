//! Runs `lit-tests/`, which pin the shape of the generated code.

use std::path::Path;

use crate::support::{FLANG, Run, Scratch, repository, tool};

#[test]
fn generated_code_has_the_pinned_shapes() {
    let folder = tool("llvm-config-22", "llvm-22-dev").arg("--bindir").run().succeeds().stdout;
    let scratch = Scratch::new();
    tool("lit-22", "llvm-22-tools")
        .args(["--succinct", "--verbose", "--no-progress-bar", "--path"])
        .arg(Path::new(folder.trim_end()))
        .arg(format!("-Dflang={FLANG}"))
        .arg(format!("-Dout={}", scratch.root().display()))
        .arg(repository("lit-tests"))
        .run()
        .succeeds();
}
