//! `flang.lock`, format version 1, which pins each git dependency to a commit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Findings;
use super::document::{Reader, Table, fault, read_document};

pub const LOCK_FILE: &str = "flang.lock";
const VERSION: &str = "1";

/// A git dependency as a manifest asks for it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GitSource {
    pub name: String,
    pub url: String,
    pub revision: String,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Lock {
    pub commits: BTreeMap<GitSource, String>,
}

/// Where the cache keeps the files of a commit.
pub fn checkout_folder(commit: &str) -> Result<PathBuf, String> {
    Ok(cache_folder()?.join("git").join(commit))
}

pub fn cache_folder() -> Result<PathBuf, String> {
    let variable = |name| std::env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
    let cache = variable("FLANG_CACHE")
        .or_else(|| Some(variable("XDG_CACHE_HOME")?.join("flang")))
        .or_else(|| Some(std::env::home_dir()?.join(".cache/flang")));
    let cache = cache.and_then(|cache| std::path::absolute(cache).ok());
    Ok(cache.ok_or("there is no cache folder; set `FLANG_CACHE`")?)
}

impl Lock {
    /// Reads the `flang.lock` in `folder`. An absent one pins nothing.
    pub fn read(folder: &Path, findings: &mut Findings) -> Lock {
        let (path, mut lock) = (folder.join(LOCK_FILE), Lock::default());
        if !path.exists() {
            return lock;
        }
        let known = findings.diagnostics.len();
        read_document(&path, findings, |reader, top| {
            if has_known_version(reader, top) {
                for item in reader.items(top, "git", "an array of tables") {
                    let table = reader.table(item, "a table");
                    lock.commits.extend(table.and_then(|table| read_pin(reader, table)));
                }
            }
        });
        for diagnostic in &mut findings.diagnostics[known..] {
            diagnostic.helps = vec![format!("delete `{LOCK_FILE}` to pin the dependencies anew")];
        }
        lock
    }

    pub fn to_text(&self) -> String {
        let mut text =
            format!("# Written by flang. Keep it in version control.\nversion = {VERSION}\n");
        for (GitSource { name, url, revision }, commit) in &self.commits {
            text += "\n[[git]]\n";
            for (key, value) in
                [("name", name), ("url", url), ("rev", revision), ("commit", commit)]
            {
                text += &format!("{key} = {}\n", toml::Value::from(value.as_str()));
            }
        }
        text
    }
}

fn has_known_version(reader: &mut Reader, top: Table) -> bool {
    let Some(entry) = reader.require(top, "version", "version = 1") else { return false };
    let Some(version) = reader.integer(entry) else { return false };
    if version != VERSION {
        let message = format!("this `{LOCK_FILE}` is of format version {version}");
        reader.report(
            fault(entry.span(), message).label(format!("this flang reads version {VERSION}")),
        );
    }
    version == VERSION
}

fn read_pin(reader: &mut Reader, table: Table) -> Option<(GitSource, String)> {
    let [name, url, revision, commit] =
        ["name", "url", "rev", "commit"].map(|key| reader.require_text(table, key, "..."));
    let commit = commit?;
    // It becomes a folder's name and an argument of git.
    let is_hash = commit.value.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
    if !is_hash || ![40, 64].contains(&commit.value.len()) {
        reader.report(fault(commit.span, "`commit` is not a whole commit hash"));
        return None;
    }
    Some((
        GitSource { name: name?.value, url: url?.value, revision: revision?.value },
        commit.value,
    ))
}
