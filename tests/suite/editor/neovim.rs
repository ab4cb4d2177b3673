//! A real editor: headless Neovim, set up by the lines that the manual gives.

use std::path::Path;
use std::process::Command;

use super::{MAIN, SHAPES};
use crate::support::{FLANG, Run, Scratch, repository, tool};

#[test]
#[ignore = "Debian 12 has no Neovim 0.11: run `scripts/setup.sh ci`, then pass --include-ignored"]
fn neovim_gets_diagnostics_a_definition_a_completion_and_a_rename() {
    let scratch = Scratch::new();
    scratch.write("main.f", MAIN);
    scratch.write("plane/shapes.f", SHAPES);
    let installed = repository("target/tools/bin/nvim");
    let mut neovim = match installed.is_file() {
        true => Command::new(installed),
        false => tool("nvim", "Neovim 0.11 or later"),
    };
    let folder = Path::new(FLANG).parent().unwrap().display();
    neovim.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
    for variable in ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        neovim.env(variable, scratch.path(".home"));
    }
    neovim.current_dir(scratch.root()).args(["--headless", "-n", "-i", "NONE", "-u"]);
    neovim
        .arg(repository("editors/neovim/flang.lua"))
        .arg("-l")
        .arg(repository("tests/editor/neovim.lua"));
    assert_eq!(
        neovim.run().succeeds().stdout,
        "filetype: flang\n\
         diagnostic: E2004 at 6:14\n\
         diagnostics after undo: 0\n\
         definition: shapes.f at 24:7\n\
         completion: x y scaled\n"
    );
    assert_eq!(scratch.read("main.f"), MAIN.replace("scaled", "times"));
    assert_eq!(scratch.read("plane/shapes.f"), SHAPES.replace("scaled", "times"));
}
