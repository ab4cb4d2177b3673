//! `examples/parallel_grep.f`, as its user would run it.

use std::os::unix::fs::symlink;

use crate::support::{Mode, Run, Scratch, Target, repository};

#[test]
fn parallel_grep_searches_files_and_folders() {
    let scratch = Scratch::new();
    let built = scratch.build(repository("examples/parallel_grep.f"), Mode::Debug, Target::HOST);
    let grep = |arguments: &[&str]| {
        Target::HOST.command(built.get_program()).current_dir(scratch.root()).args(arguments).run()
    };

    // More files than one batch holds, so that the order across batches shows.
    let mut expected = String::new();
    for number in 0..600 {
        let name = format!("many/{}/{number:03}.txt", number / 100);
        scratch.write(&name, format!("hay\nneedle {number}\nhay\n"));
        if number % 10 == 7 {
            expected += &format!("{name}:2:needle {number}\n");
        }
    }
    symlink(".", scratch.path("many/loop")).unwrap();
    assert_eq!(grep(&[r"^needle \d*7$", "many"]).succeeds().stdout, expected);
    assert_eq!(grep(&["absent", "many/"]).exits(1).stdout, "");

    scratch.write("saved.txt", "\u{feff}Café\r\ntea\r\ncafé");
    scratch.write("image.bin", b"\0\xff\ncaf\xc3\xa9\n");
    let found = grep(&["-i", "^CAFÉ$", "saved.txt", "image.bin"]).succeeds().stdout;
    assert_eq!(found, "saved.txt:1:Café\nsaved.txt:3:café\nimage.bin: binary file matches\n");

    grep(&["tea", "missing.txt", "saved.txt"]).exits(2).says("missing.txt: ").prints(":2:tea\n");
    grep(&["-i", "a(b", "saved.txt"]).exits(2).says("bad pattern at byte 1: this group has no");
    grep(&["tea"]).exits(2).says("usage:");
}
