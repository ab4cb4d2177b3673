//! Snapshots of the MIR that the programs of `tests/mir/` are lowered to.

use crate::support::{Mode, Run, flang, repository};

/// The program, and then its MIR. A release build's is as lowering wrote it.
fn lowered(name: &str, mode: Mode) -> String {
    let (folder, file) = (repository("tests/mir"), format!("{name}.f"));
    let mut build = flang();
    build.current_dir(&folder).args([&file, "--emit", "mir", "-o", "-"]).args(mode.flags());
    let source = std::fs::read_to_string(folder.join(&file)).unwrap();
    format!("{source}\n{}", build.run().succeeds().stdout)
}

#[track_caller]
fn check(name: &str, mode: Mode) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(repository("tests/mir"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let title = format!("{name}.{mode:?}").to_lowercase();
    settings.bind(|| insta::assert_snapshot!(title, lowered(name, mode)));
}

#[test]
fn loops() {
    check("loops", Mode::Release);
}

#[test]
fn defers() {
    check("defers", Mode::Release);
}

#[test]
fn matches() {
    check("matches", Mode::Release);
}

#[test]
fn copies() {
    check("copies", Mode::Release);
}

#[test]
fn checks() {
    for mode in Mode::ALL {
        check("checks", mode);
    }
}
