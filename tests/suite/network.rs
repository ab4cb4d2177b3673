//! TCP, HTTP and SQLite against Python, curl and the `sqlite3` shell, and what a program that
//! uses them links. The scripts are in `tests/peers/net`.

use crate::support::{Mode, Run, Scratch, Target, repository, tool};

/// Gives a script the command that runs the built program.
fn run_script(script: &str, source: &str, mode: Mode, target: Target) {
    for (name, package) in [("curl", "curl"), ("sqlite3", "sqlite3"), ("prlimit", "util-linux")] {
        tool(name, package);
    }
    let (built, empty) = (Scratch::new(), Scratch::new());
    let program = built.build(repository(source), mode, target);
    let mut python = tool("python3", "python3");
    python.arg("-B").arg(repository("tests/peers/net").join(script));
    python.arg(program.get_program()).args(program.get_args());
    python.current_dir(empty.root()).run().succeeds().says("\nOK\n");
}

#[test]
fn peers_agree() {
    run_script("network.py", "tests/peers/net/peer.f", Mode::Debug, Target::HOST);
}

#[test]
fn the_notes_service_keeps_what_it_acknowledges() {
    for target in Target::ALL {
        run_script("notes_service.py", "examples/notes_service.f", Mode::Debug, target);
    }
}

#[test]
fn an_import_alone_links_nothing() {
    let scratch = Scratch::new();
    let imports = "import std.db.sqlite\nimport std.net.http\nimport std.net.server\n";
    let needs = |body: &str| {
        let source = scratch.write("main.f", format!("{imports}fn main() {{ {body} }}"));
        let program = scratch.build(source, Mode::Debug, Target::HOST);
        let bytes = std::fs::read(program.get_program()).unwrap();
        ["libsqlite3", "getaddrinfo"].map(|name| String::from_utf8_lossy(&bytes).contains(name))
    };
    assert_eq!(needs(""), [false, false]);
    assert_eq!(needs("sqlite_open(\"\")"), [true, false]);
    assert_eq!(needs("http_get(\"\")"), [false, true]);
}

#[test]
fn a_target_without_sqlite_gets_a_clear_error() {
    let scratch = Scratch::new();
    let other = Target::ALL.into_iter().find(|target| *target != Target::HOST).unwrap();
    for name in ["libc.so.6", "libm.so.6"] {
        let library = format!("/usr/{}-linux-gnu/lib/{name}", other.architecture());
        scratch.write(format!("bare/lib/{name}"), std::fs::read(library).unwrap());
    }
    let mut build = scratch.flang(&["build", "--target", other.triple(), "--sysroot", "bare"]);
    let outcome = build.arg(repository("examples/notes_service.f")).run().exits(1);
    outcome.says("cannot find the library `sqlite3`").says("libsqlite3-dev");
}
