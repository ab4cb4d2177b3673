//! Projects, from `init` through path and git dependencies to `run` and `test`.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use super::{HELLO, manifest};
use crate::support::{Outcome, Run, Scratch, Target, files_under, repository, tool};

/// Projects side by side, with a cache of their own.
struct Workshop(Scratch);

impl std::ops::Deref for Workshop {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}

impl Workshop {
    fn new() -> Workshop {
        Workshop(Scratch::new())
    }

    fn command(&self, folder: &str, arguments: &[&str]) -> Command {
        let mut command = self.flang(arguments);
        command.current_dir(self.path(folder)).env("FLANG_CACHE", self.path("cache"));
        command
    }

    fn run(&self, folder: &str, arguments: &[&str]) -> Outcome {
        self.command(folder, arguments).run()
    }

    /// A project with one file, and these lines under `[dependencies]`.
    fn project(&self, name: &str, dependencies: &str, file: &str, source: &str) {
        let kind = if file == "main.f" { "exe" } else { "lib" };
        let text = manifest(name, kind, &format!("[dependencies]\n{dependencies}\n"));
        self.write(format!("{name}/flang.toml"), text);
        self.write(format!("{name}/src/{file}"), source);
    }

    /// git, with a fixed author and time, so that the same files give the same commit.
    fn git(&self, folder: &str, arguments: &[&str]) -> String {
        let mut git = tool("git", "git");
        git.env_clear()
            .env("PATH", std::env::var_os("PATH").unwrap())
            .env("GIT_CONFIG_NOSYSTEM", "1");
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "test")
                .env(format!("GIT_{role}_EMAIL"), "test@example.invalid");
            git.env(format!("GIT_{role}_DATE"), "2020-01-01T00:00:00Z");
        }
        git.current_dir(self.path(folder)).args(arguments).run().succeeds().stdout.trim().to_owned()
    }

    fn commit(&self, folder: &str) -> String {
        self.git(folder, &["init", "-q", "-b", "main"]);
        self.git(folder, &["add", "-A"]);
        self.git(folder, &["commit", "-qm", "change"]);
        self.git(folder, &["rev-parse", "HEAD"])
    }

    /// Commits a library, `remote`, whose `NUMBER` is this one.
    fn publish(&self, number: u32) -> String {
        self.project("remote", "", "lib.f", &format!("pub const NUMBER = {number}"));
        self.commit("remote")
    }

    /// An executable, `app`, that prints the `NUMBER` of this dependency.
    fn depend_on(&self, remote: &str) {
        let source = "import remote.lib\npub fn main() {\n    println(NUMBER)\n}";
        self.project("app", &format!("remote = {{ {remote} }}"), "main.f", source);
    }

    #[track_caller]
    fn number(&self) -> u32 {
        self.run("app", &["run"]).succeeds().stdout.trim().parse().unwrap()
    }
}

#[test]
fn init_makes_projects_that_are_formatted_build_and_pass_a_test() {
    let shop = Workshop::new();
    shop.run("", &["init", "my-app"]).succeeds();
    shop.run("", &["init", "parts", "--lib"]).succeeds();
    for project in ["my-app", "parts"] {
        shop.run(project, &["fmt", "--check"]).succeeds();
        assert_eq!(shop.run(project, &["build", "--deny-warnings"]).succeeds().stderr, "");
        shop.run(project, &["test", "--deny-leaks"]).succeeds().prints("1 passed, 0 failed");
    }
    Target::HOST.command(shop.path("my-app/build/my-app")).run().prints("Hello, world!");
    shop.run("parts", &["run"]).refuses("E0006").says("is a library");
}

#[test]
fn init_overwrites_nothing_and_refuses_a_bad_name() {
    let shop = Workshop::new();
    shop.write("taken/src/main.f", "mine");
    shop.run("", &["init", "taken"]).refuses("E0003").says("exists already");
    for name in ["two words", "9lives", "std", "."] {
        shop.run("", &["init", name]).refuses("E0006");
    }
    assert_eq!(shop.files(), ["taken/src/main.f"]);
    assert_eq!(shop.read("taken/src/main.f"), "mine");
}

#[test]
fn from_init_through_a_path_and_a_git_dependency_to_run_and_test_on_both_targets() {
    let shop = Workshop::new();
    shop.run("", &["init", "app"]).succeeds();
    shop.run("", &["init", "geometry", "--lib"]).succeeds();
    shop.run("", &["init", "sums", "--lib"]).succeeds();
    let commit = shop.commit("sums");
    let url = format!("file://{}", shop.path("sums").display());
    let append = |file: &str, text: &str| shop.write(file, shop.read(file) + text);
    append("app/flang.toml", "geometry = { path = \"../geometry\" }\n");
    append("geometry/flang.toml", &format!("sums = {{ git = \"{url}\", rev = \"{commit}\" }}\n"));
    let square =
        "import sums.lib\npub fn border(side: i32) i32 {\n    return add(side, side) * 2\n}";
    shop.write("geometry/src/shapes/square.f", square);
    let main = "import geometry.shapes.square\nimport std.test
pub fn main() {\n    println(border(3))\n}
test \"border\" {\n    assert_eq(border(1), 4, \"four sides\")\n}";
    shop.write("app/src/main.f", main);
    for target in Target::ALL {
        assert_eq!(
            shop.run("app/src", &["run", "--target", target.triple()]).succeeds().stdout,
            "12\n"
        );
        let report = shop.run("app", &["test", "--target", target.triple()]).succeeds().stdout;
        assert_eq!(report, "test border ... ok\n1 passed, 0 failed\n");
    }
    assert!(shop.read("app/flang.lock").contains(&commit));
    assert!(!shop.path("geometry/flang.lock").exists() && !shop.path("app/build").exists());
}

#[test]
fn format_version_1_still_opens() {
    let (shop, fixture) = (Workshop::new(), repository("tests/projects/format-1"));
    for file in files_under(&fixture) {
        shop.write(file.strip_prefix(&fixture).unwrap(), fs::read(&file).unwrap());
    }
    let lock = shop.read("app/flang.lock");
    shop.commit("units");
    shop.write("units/src/length.f", "a later commit, which the lock keeps out");
    shop.commit("units");
    assert_eq!(shop.run("app", &["build"]).succeeds().stderr, "");
    assert_eq!(Target::HOST.command(shop.path("app/out/app")).run().stdout, "90000\n");
    assert_eq!(shop.read("app/flang.lock"), lock);
}

#[test]
fn the_lock_holds_a_commit_until_the_revision_or_the_lock_changes() {
    let shop = Workshop::new();
    shop.publish(1);
    shop.git("remote", &["tag", "-am", "first", "v1"]);
    shop.depend_on("git = \"../remote\", rev = \"main\"");
    assert_eq!(shop.number(), 1);
    let second = shop.publish(2);
    shop.command("app", &["run"]).env("PATH", "/absent").run().succeeds().prints("1");
    fs::remove_dir_all(shop.path("cache")).unwrap();
    shop.command("app", &["run"]).env("PATH", "/absent").run().refuses("E0006").says("install git");
    assert_eq!(shop.number(), 1);

    fs::remove_file(shop.path("app/flang.lock")).unwrap();
    assert_eq!(shop.number(), 2);
    shop.publish(3);
    for (revision, number) in
        [(", rev = \"v1\"", 1), (&format!(", rev = \"{second:.8}\""), 2), ("", 3)]
    {
        shop.depend_on(&format!("git = \"../remote\"{revision}"));
        assert_eq!(shop.number(), number);
        assert_eq!(shop.read("app/flang.lock").matches("[[git]]").count(), 1);
    }
}

#[test]
fn a_dependency_that_cannot_be_fetched_leaves_no_lock_and_no_clone() {
    let shop = Workshop::new();
    shop.publish(1);
    for (remote, cause) in [
        ("git = \"../absent\"", "does not exist"),
        ("git = \"../remote\", rev = \"v9\"", "no branch, tag or commit `v9`"),
        ("git = \"../remote\", rev = \"--all\"", "no branch, tag or commit `--all`"),
        ("git = \"--bare\"", "'--bare' does not exist"),
    ] {
        shop.depend_on(remote);
        shop.run("app", &["check"]).refuses("E0006").says("flang.toml:6:").says(cause);
        assert!(
            !shop.path("app/flang.lock").exists() && files_under(&shop.path("cache")).is_empty()
        );
    }
}

#[test]
fn a_wrong_lock_is_refused_and_left_as_it_is() {
    let shop = Workshop::new();
    let commit = shop.publish(1);
    shop.depend_on("git = \"../remote\"");
    shop.number();
    let good = shop.read("app/flang.lock");
    for (lock, cause) in [
        (good.replace("version = 1", "version = 2"), "format version 2"),
        (good.replace(&commit, "../../remote"), "not a whole commit hash"),
        (good.replace(&commit, &"0".repeat(40)), "which `flang.lock` pins"),
        (format!("<<<<<<< HEAD\n{good}"), "delete `flang.lock`"),
    ] {
        shop.write("app/flang.lock", &lock);
        shop.run("app", &["check"]).refuses("E0006").says(cause);
        assert_eq!(shop.read("app/flang.lock"), lock);
    }
}

#[test]
fn fetching_runs_no_hook_and_spares_the_repository_around_it() {
    let shop = Workshop::new();
    shop.publish(1);
    shop.depend_on("git = \"../remote\"");
    shop.commit("app");
    for hook in ["post-checkout", "post-index-change", "reference-transaction"] {
        let script = format!("#!/bin/sh\ntouch '{}'\n", shop.path("ran").display());
        fs::set_permissions(
            shop.write(format!("hooks/{hook}"), script),
            fs::Permissions::from_mode(0o755),
        )
        .unwrap();
    }
    let settings =
        shop.write("settings", format!("[core]\nhooksPath = {}\n", shop.path("hooks").display()));
    let mut check = shop.command("app", &["check"]);
    check.env("GIT_CONFIG_GLOBAL", settings).env("GIT_DIR", shop.path("app/.git"));
    check.env("GIT_INDEX_FILE", shop.path("app/.git/index")).run().succeeds();
    assert!(!shop.path("ran").exists());
    assert_eq!(shop.git("app", &["status", "--short"]), "?? flang.lock");
}

#[test]
fn each_project_resolves_its_own_imports() {
    let shop = Workshop::new();
    shop.project("base", "", "unit.f", "pub struct Unit { n: i32 }");
    let base = "base = { path = \"../base\" }";
    let left = "import own\nimport base.unit\npub fn make() Unit {\n    return Unit { n = OWN }\n}";
    shop.project("left-side", base, "make.f", left);
    shop.write("left-side/src/own.f", "pub const OWN = 4");
    let right = "pub fn read(unit: Unit) i32 {\n    return unit.n\n}";
    shop.project("right", &format!("{base}\n[imports]\nglobal = [\"base.unit\"]"), "read.f", right);
    let both = "left-side = { path = \"../left-side\" }\nother = { path = \"../right\" }";
    let main =
        "import left_side.make\nimport other.read\nimport right.read\nimport own\nimport app.own
pub fn main() {\n    println(make().read() + OWN)\n}";
    shop.project("app", both, "main.f", main);
    shop.write("app/src/own.f", "pub const OWN = 10");
    assert_eq!(shop.number(), 14);

    shop.write("app/src/deep/extra.f", "pub import own\npub import other.read");
    shop.run("", &["check", "app/src/deep/extra.f"]).succeeds();
    shop.write("app/src/deep/extra.f", "import base.unit");
    shop.run("app", &["build"]).succeeds();
    shop.run("app", &["check"]).refuses("E0001").says("src/deep/extra.f:1:");
    shop.write("app/src/deep/extra.f", "pub fn take(unit: Unit) {}");
    shop.run("app", &["check"]).refuses("E2003");
}

#[test]
fn a_cycle_is_shown_whole() {
    let shop = Workshop::new();
    shop.project("app", "hen = { path = \"../hen\" }", "main.f", HELLO);
    shop.project("hen", "egg = { path = \"../egg\" }", "lib.f", "");
    shop.project("egg", "hen = { path = \"../hen\" }", "lib.f", "");
    shop.run("app", &["build"])
        .refuses("E0006")
        .says("hen -> egg -> hen")
        .says("egg/flang.toml:6:");
}

#[test]
fn a_missing_project_or_root_is_explained() {
    let shop = Workshop::new();
    shop.run("", &["build"]).refuses("E0006").says("flang init");
    shop.write("flang.toml", manifest("app", "exe", ""));
    shop.write("src/other.f", HELLO);
    shop.run("", &["build"]).refuses("E0006").says("there is no `src/main.f`");

    shop.write("flang.toml", "broken");
    shop.write("scripts/lone.f", HELLO);
    shop.run("", &["run", "scripts/lone.f"]).succeeds();
    shop.run("", &["run", "src/other.f"]).refuses("E0006");
}

#[test]
fn the_c_libraries_of_a_dependency_are_linked() {
    let shop = Workshop::new();
    let settings = "[build.linux]\nlibs = [\"z\", \"c/one.o\"]\nldflags = [\"-L c\", \"-ltwo\"]";
    let bindings = "pub #foreign fn one() i32\npub #foreign fn two() i32\npub #foreign fn compressBound(n: u64) u64";
    shop.project("native", settings, "lib.f", bindings);
    for (name, value) in [("one", 1), ("two", 2)] {
        let source = shop
            .write(format!("native/c/{name}.c"), format!("int {name}(void) {{ return {value}; }}"));
        tool("clang-22", "clang-22")
            .arg("-c")
            .arg(&source)
            .arg("-o")
            .arg(source.with_extension("o"))
            .run()
            .succeeds();
    }
    tool("ar", "binutils")
        .current_dir(shop.path("native/c"))
        .args(["rc", "libtwo.a", "two.o"])
        .run()
        .succeeds();
    let main = "import native.lib\npub fn main() {\n    println(one() + two() + compressBound(0) as i32)\n}";
    shop.project("app", "native = { path = \"../native\" }", "main.f", main);
    assert_eq!(shop.number(), 16);
}

#[test]
fn a_dependency_gives_no_warnings() {
    let shop = Workshop::new();
    let careless = "import std.list\npub const NUMBER = 1\nfn idle() { let unused = 1 }";
    shop.project("remote", "", "lib.f", careless);
    shop.depend_on("path = \"../remote\"");
    for command in ["check", "build", "test"] {
        assert_eq!(shop.run("app", &[command, "--deny-warnings"]).succeeds().stderr, "");
    }
    shop.run("remote", &["check"]).succeeds().says("warning[W0001]");
}
