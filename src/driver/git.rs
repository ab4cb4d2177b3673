//! Fetches a git dependency into the cache, with the `git` program and none of its own code.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use super::interrupts::Deferral;
use crate::project::{GitSource, checkout_folder};
use crate::source::describe_error;

/// Set inside a hook, these would turn git on the user's own repository.
const REPOSITORY_VARIABLES: [&str; 5] =
    ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY", "GIT_COMMON_DIR"];

/// Puts the files of the pinned commit, or else of the source's revision, in their folder of the
/// cache, and gives the commit. The folder appears whole or not at all.
pub fn fetch(source: &GitSource, pinned: Option<&str>, base: &Path) -> Result<String, String> {
    let cache = checkout_folder("")?;
    let in_cache =
        |error| format!("cannot write in `{}`: {}", cache.display(), describe_error(&error));
    let _until_the_clone_is_removed = Deferral::begin();
    fs::create_dir_all(&cache).map_err(in_cache)?;
    let scratch =
        tempfile::Builder::new().prefix(".fetch-").tempdir_in(&cache).map_err(in_cache)?;
    let (clone, files) = (scratch.path().join("clone"), scratch.path().join("files"));

    let clone_all = ["clone", "--quiet", "--bare", "--template=", "--", &source.url];
    run(git().current_dir(base).args(clone_all).arg(&clone))?;
    let in_clone = |arguments: &[&str]| {
        run(git().arg("--git-dir").arg(&clone).arg("--work-tree").arg(&files).args(arguments))
    };
    fs::create_dir(&files).map_err(in_cache)?;
    let wanted = pinned.unwrap_or(&source.revision);
    let commit =
        in_clone(&["rev-parse", "--verify", "--end-of-options", &format!("{wanted}^{{commit}}")])
            .map_err(|_| match pinned {
            Some(commit) => {
                format!("the commit {commit}, which `flang.lock` pins, is not in the repository")
            }
            None => format!("the repository has no branch, tag or commit `{wanted}`"),
        })?;
    in_clone(&["read-tree", "--reset", "-u", &commit])?;

    let checkout = checkout_folder(&commit)?;
    match fs::rename(&files, &checkout) {
        // Another build may have fetched the same commit meanwhile.
        Err(error) if !checkout.is_dir() => Err(in_cache(error)),
        _ => Ok(commit),
    }
}

fn git() -> Command {
    let mut command = Command::new("git");
    // An `ext::` URL is a command to run.
    for setting in ["protocol.ext.allow=never", "core.hooksPath=/dev/null", "core.autocrlf=false"] {
        command.args(["-c", setting]);
    }
    for variable in REPOSITORY_VARIABLES {
        command.env_remove(variable);
    }
    command
}

/// The command's output, or its complaint.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.stdin(Stdio::null()).output().map_err(|error| {
        format!(
            "cannot start `git` ({}); install it with `apt-get install git`",
            describe_error(&error)
        )
    })?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    if output.status.success() {
        Ok(text(&output.stdout))
    } else {
        Err(format!("git says: {}", text(&output.stderr)))
    }
}
