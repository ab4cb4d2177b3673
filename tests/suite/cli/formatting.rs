//! `flang fmt` as a command: which files it touches, and how.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

use super::{HELLO, manifest, with_main};
use crate::support::{Run, Scratch};

const UNTIDY: &str = "pub fn main(){println( \"hello\" )}";

#[test]
fn it_formats_files_and_folders_and_goes_on_after_a_broken_one() {
    let scratch = Scratch::new();
    let files =
        ["one.f", "folder/deep/two.f", "folder/.hidden/three.f", "folder/notes.txt", "four.f"];
    for file in files {
        scratch.write(file, UNTIDY);
    }
    scratch.write("folder/broken.f", "fn broken( {");
    scratch.write("folder/latin.f", b"// caf\xE9\nconst  A = 1");
    symlink("..", scratch.path("folder/deep/loop")).unwrap();
    symlink("nowhere", scratch.path("folder/dangling.f")).unwrap();
    let outcome = scratch.flang(&["fmt", "absent.f", "folder", "one.f"]).run();
    outcome.refuses("E0003").refuses("E1101").says("folder/broken.f:1:");
    assert_eq!(files.map(|file| scratch.read(file)), [HELLO, HELLO, UNTIDY, UNTIDY, UNTIDY]);
    assert_eq!(scratch.read("folder/broken.f"), "fn broken( {");
    assert_eq!(fs::read(scratch.path("folder/latin.f")).unwrap(), b"// caf\xE9\nconst  A = 1");
}

#[test]
fn with_no_path_it_formats_the_project_but_not_its_dependencies() {
    let scratch = Scratch::new();
    scratch.flang(&["fmt"]).run().refuses("E0006");
    scratch.write(
        "flang.toml",
        manifest("app", "exe", "[dependencies]\nparts = { path = \"parts\" }"),
    );
    let files = ["src/main.f", "src/deep/unimported.f", "parts/src/part.f"];
    for file in files {
        scratch.write(file, UNTIDY);
    }
    scratch.flang(&["fmt"]).current_dir(scratch.path("src/deep")).run().succeeds();
    assert_eq!(files.map(|file| scratch.read(file)), [HELLO, HELLO, UNTIDY]);
}

#[test]
fn check_shows_a_diff_and_changes_nothing() {
    let scratch = with_main(UNTIDY);
    let outcome = scratch.flang(&["fmt", "--check", "main.f"]).run().exits(1);
    outcome
        .prints("--- main.f\n")
        .prints(&format!("-{UNTIDY}\n"))
        .prints("+    println(\"hello\")\n");
    assert_eq!(scratch.read("main.f"), UNTIDY);
    scratch.write("main.f", HELLO);
    assert_eq!(scratch.flang(&["fmt", "--check", "main.f"]).run().succeeds().stdout, "");
}

#[test]
fn a_dash_formats_standard_input() {
    let scratch = Scratch::new();
    for input in [UNTIDY, HELLO] {
        assert_eq!(scratch.flang(&["fmt", "-"]).run_with_input(input).succeeds().stdout, HELLO);
    }
    let broken = scratch.flang(&["fmt", "-"]).run_with_input("fn (").exits(1).says("<stdin>:1:");
    assert_eq!(broken.stdout, "");
    scratch.flang(&["fmt", "--check", "-"]).run_with_input(UNTIDY).exits(1);
}

#[test]
fn it_keeps_links_and_permissions_and_spares_a_formatted_or_read_only_file() {
    let scratch = with_main(UNTIDY);
    let main = scratch.path("main.f");
    fs::set_permissions(&main, Permissions::from_mode(0o440)).unwrap();
    scratch.flang(&["fmt", "main.f"]).run().refuses("E0003").says("read-only");

    fs::set_permissions(&main, Permissions::from_mode(0o640)).unwrap();
    symlink("main.f", scratch.path("link.f")).unwrap();
    scratch.flang(&["fmt", "link.f"]).run().succeeds();
    let formatted = main.metadata().unwrap();
    assert_eq!((scratch.read("main.f").as_str(), formatted.mode() & 0o777), (HELLO, 0o640));
    assert!(scratch.path("link.f").is_symlink());

    scratch.flang(&["fmt", "main.f"]).run().succeeds();
    assert_eq!(main.metadata().unwrap().ino(), formatted.ino());
}
