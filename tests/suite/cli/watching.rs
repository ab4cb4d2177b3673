//! `--watch`.

use std::fs;
use std::os::unix::process::ExitStatusExt;

use super::{Background, HELLO, TYPO, is_gone, manifest, wait_until, with_main};
use crate::support::Scratch;

#[test]
fn check_runs_again_on_each_save_however_it_is_made() {
    let scratch = with_main("pub import deep.part");
    scratch.write("deep/part.f", HELLO);
    let watcher = Background::start(&mut scratch.flang(&["check", "main.f", "--watch"]));
    watcher.wait_for("status 0", 1);
    scratch.write("deep/part.f", TYPO);
    watcher.wait_for("error[E2004]", 1);
    watcher.wait_for("status 1", 1);
    let passes = watcher.output().matches("status 0").count();
    fs::rename(scratch.write("deep/.part.swp", HELLO), scratch.path("deep/part.f")).unwrap();
    watcher.wait_for("status 0", passes + 1);
}

#[test]
fn run_stops_the_program_before_it_starts_the_next_and_when_it_ends() {
    let waiting = |word: &str| {
        format!(
            "#foreign fn getpid() i32\n#foreign fn fflush(stream: &u8?) i32\n#foreign fn pause() i32
pub fn main() {{ print(getpid()) println(\" {word}\") fflush(null) pause() }}"
        )
    };
    let scratch = with_main(&waiting("earlier"));
    let mut watcher = Background::start(&mut scratch.flang(&["run", "main.f", "--watch"]));
    let process = |watcher: &Background, word: &str| {
        watcher.wait_for(word, 1);
        watcher.output().lines().find_map(|line| Some(line.strip_suffix(word)?.to_owned())).unwrap()
    };
    let earlier = process(&watcher, " earlier");
    scratch.write("main.f", waiting("later"));
    let later = process(&watcher, " later");
    assert!(is_gone(&earlier));
    assert_eq!(watcher.stop(libc::SIGTERM).signal(), Some(libc::SIGTERM));
    wait_until("the end of the program", || is_gone(&later));
}

#[test]
fn test_sees_a_mended_manifest_and_a_new_file() {
    let scratch = Scratch::new();
    scratch.write("flang.toml", "broken");
    scratch.write("src/deep/a.f", "test \"a\" {}");
    let watcher = Background::start(&mut scratch.flang(&["test", "--watch", "--junit", "out.xml"]));
    watcher.wait_for("status 1", 1);
    scratch.write("flang.toml", manifest("parts", "lib", ""));
    watcher.wait_for("1 passed", 1);
    scratch.write("src/new/er/b.f", "test \"b\" {}");
    watcher.wait_for("2 passed", 1);
    let passes = watcher.output().matches("1 passed").count();
    fs::rename(scratch.path("src/new"), scratch.path("away")).unwrap();
    watcher.wait_for("1 passed", passes + 1);
}
