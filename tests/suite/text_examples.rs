//! The command-line tools in `examples/`, run as their users would run them.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use crate::support::{Mode, Outcome, Run, Scratch, Target, repository, tool};

/// A built example, with a folder to run it in.
struct Example {
    folder: Scratch,
    program: Command,
}

impl Example {
    fn build(name: &str) -> Example {
        let folder = Scratch::new();
        let source = repository(&format!("examples/{name}.f"));
        Example { program: folder.build(source, Mode::Debug, Target::HOST), folder }
    }

    fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut command = Command::new(self.program.get_program());
        command.current_dir(self.folder.root()).args(arguments).run_with_input(input)
    }

    /// Asserts that every usual way to save `text` gives `report`.
    #[track_caller]
    fn reads_as_saved(&self, arguments: &[&str], text: &str, report: &str) {
        let windows = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
        let little_endian = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big_endian = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [text.into(), little_endian, big_endian, windows.into_bytes()] {
            self.folder.write("saved", &saved);
            assert_eq!(self.run(&[arguments, &["saved"]].concat(), "").succeeds().stdout, report);
            assert_eq!(self.run(arguments, saved).succeeds().stdout, report);
        }
    }
}

fn sample(name: &str) -> String {
    fs::read_to_string(repository("examples/samples").join(name)).unwrap()
}

#[test]
fn word_count() {
    let example = Example::build("word_count");
    let report = "      5 the\n      2 at\n      2 café\n     25 words, 18 different\n";
    example.reads_as_saved(&["--top", "3"], &sample("ferry.txt"), report);
    example.run(&[], "Don’t 'don't'").succeeds().prints("2 don't\n");
    example.run(&["missing"], "").exits(1).says("missing: no such file");
    example.run(&["."], "").exits(1).says("a folder");
    example.run(&["-n", "many"], "").exits(2).says("usage");
}

const PRETTY_PUMP: &str = r#"{
 "flow": {
  "rate": 1234.50,
  "unit": "l/min"
 },
 "installed": "2021-03-04",
 "name": "Pumpe Süd",
 "ports": [
  80,
  443
 ],
 "running": true,
 "spare": null,
 "tags": []
}
"#;

#[test]
fn json_pretty() {
    let example = Example::build("json_pretty");
    example.reads_as_saved(&["--indent=1"], &sample("pump.json"), PRETTY_PUMP);
    let faults: [(&[u8], &str); 10] = [
        (b" \n", "the file is empty"),
        (b"[1,\n 2,\n]", "input:3:1: a comma follows the last item"),
        (b"{} // note", "1:4: JSON has no comments"),
        (b"```json\n{}\n```", "1:1: a Markdown code fence"),
        (b"{'a': 1}", "double quotes"),
        (b"[NaN]", "the only words"),
        (b"{}\n{}\n", "2:1: more text follows"),
        (b"[\n\"S\xfcd\"]", "input:2: this is not UTF-8"),
        (br#"["C:\data"]"#, "write a backslash as"),
        (br#"{"a:": 1, "a:": 2}"#, "two members of one name"),
    ];
    for (text, cause) in faults {
        assert_eq!(example.run(&[], text).exits(1).says(cause).stdout, "");
    }
    let mut to_full_disk = tool("sh", "dash");
    to_full_disk.args(["-c", r#""$0" > /dev/full"#]).arg(example.program.get_program());
    to_full_disk.run_with_input("[]").exits(1).says("standard output");
}

#[test]
fn folder_size() {
    let example = Example::build("folder_size");
    example.folder.write("tree/docs/deep/large", [0; 1500]);
    example.folder.write("tree/docs/small", [0; 100]);
    example.folder.write("tree/note", "four");
    symlink("..", example.folder.path("tree/up")).unwrap();
    symlink("tree", example.folder.path("door")).unwrap();
    let report = concat!(
        "        size   files  name\n",
        "     1.5 KiB       2  docs/\n",
        "         4 B       1  note\n",
        "         0 B       0  up\n",
        "     1.5 KiB       3  total\n",
    );
    for folder in ["tree", "tree/", "door"] {
        assert_eq!(example.run(&[folder], "").succeeds().stdout, report);
    }
    example.run(&["--bytes", "tree"], "").succeeds().prints("1604 B       3  total");
    example.run(&["tree/note"], "").exits(1).says("tree/note: not a folder");
}

#[test]
fn csv_report() {
    let example = Example::build("csv_report");
    let columns = ["region", "amount"];
    let report = concat!(
        "region   rows         amount\n",
        "North       2        1155.50\n",
        "South       2        2325.75\n",
        "Zürich      2         500.15\n",
        "total       6        3981.40\n",
    );
    example.reads_as_saved(&columns, &sample("sales.csv"), report);

    let german = "Sales;\n;\n Region ;AMOUNT\nNorth\u{a0};1,5\n;\n\nNorth;-0,25\n";
    example.run(&columns, german).exits(1).says("input:4: `1,5` is not an amount");
    example
        .run(&["-c", "region", "amount"], german)
        .succeeds()
        .prints("North       2           1.25");
    let amounts = [
        ("\"1,234,567.5\"", " 1234567.50"),
        ("(45.00)", " -45.00"),
        ("\u{2212}.5", " -0.50"),
        ("7-", " -7.00"),
        ("8.99000E+01", " 89.90"),
        ("5e-2", " 0.05"),
    ];
    for (amount, sum) in amounts {
        example.run(&columns, format!("region,amount\nNorth,{amount}\n")).succeeds().prints(sum);
    }
    for twin in ["ZÜRICH", "Zu\u{308}rich", "Zürich.", "Ｚürich"] {
        let outcome = example.run(&columns, format!("region,amount\nZürich,1\n{twin},2\n"));
        outcome.succeeds().says(&format!("`{twin}`")).says("counted apart");
    }
    let faults = [
        ("North,1,200.50", "3: the headers have 2 fields, but this row has 3"),
        ("North,1.230", "3: `1.230` is not an amount"),
        ("North,\"1,230\"", "3: `1,230` is not an amount"),
        ("North,\"12,34.50\"", "3: `12,34.50` is not an amount"),
        ("North,1.23457E+11", "3: `1.23457E+11` is not an amount"),
        ("North,(-1)", "3: `(-1)` is not an amount"),
        ("North,", "3: `` is not an amount"),
        ("Total,1", "3: this looks like a row of totals"),
        (",1", "3: `region` is empty"),
        ("\"North,1\nSouth,2", "3: a quoted field is never closed"),
        ("North,92233720368547758.07", "3: the sum is too large"),
    ];
    for (row, cause) in faults {
        let outcome = example.run(&columns, format!("region,amount\nNorth,1\n{row}\n"));
        assert_eq!(outcome.exits(1).says(cause).stdout, "");
    }
    example.run(&columns, "region,amount,amount\n").exits(1).says("two columns");
    example.run(&columns, "region,price\n").exits(1).says("no row has the headers");
}
