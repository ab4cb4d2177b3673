//! `flang.toml`, format version 1. `docs/projects.md` describes its keys.

use std::io;
use std::path::{Component, Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use super::Findings;
use super::document::{Entry, Reader, Table, Text, fault, read_document};
use crate::diagnostics::{Code, Diagnostic};
use crate::source::{Span, files_under, or_current};

pub const MANIFEST_FILE: &str = "flang.toml";
const DEFAULT_SOURCE: &str = "src/**/*.f";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Executable,
    Library,
}

/// What a `flang.toml` says. Its paths start at the current folder. Where the file is wrong,
/// a default stands in.
#[derive(Debug, Default)]
pub struct Manifest {
    pub folder: PathBuf,
    pub name: String,
    pub kind: Kind,
    pub kind_span: Option<Span>,
    /// The part of the `source` pattern before its first wildcard. Import paths start here.
    pub source_folder: PathBuf,
    /// The rest of the pattern, if it is not the default's.
    source_pattern: Option<GlobMatcher>,
    pub output_folder: PathBuf,
    /// `-l` names.
    pub libraries: Vec<String>,
    /// `-L` folders.
    pub library_folders: Vec<PathBuf>,
    /// Objects and libraries that are named by their paths.
    pub link_files: Vec<PathBuf>,
    pub(super) dependencies: Vec<Dependency>,
    pub(super) global_imports: Vec<Text>,
}

#[derive(Clone, Debug)]
pub(super) struct Dependency {
    pub name: Text,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(super) enum Origin {
    Path(Text),
    Git { url: Text, revision: Option<Text> },
}

/// Why `name` cannot name a project, if it cannot.
pub fn check_name(name: &str) -> Result<(), &'static str> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || !name.chars().all(is_word)
    {
        return Err("a name is an ASCII letter or `_`, then letters, digits, `_` and `-`");
    }
    if matches!(name, "core" | "std") {
        return Err("`core` and `std` name the standard library");
    }
    Ok(())
}

/// A project's name as imports spell it.
pub fn import_name(name: &str) -> String {
    name.replace('-', "_")
}

impl Manifest {
    /// Reads the `flang.toml` in `folder`.
    pub fn read(folder: &Path, findings: &mut Findings) -> Manifest {
        let mut manifest = Manifest {
            folder: folder.to_owned(),
            source_folder: folder.join("src"),
            output_folder: folder.join("build"),
            ..Manifest::default()
        };
        read_document(&folder.join(MANIFEST_FILE), findings, |reader, top| {
            reader.warn_of_unknown_keys(top, &["project", "dependencies", "imports", "build"]);
            manifest.read_project(reader, top);
            manifest.read_build(reader, top);
            if let Some(imports) = reader.section(top, "imports", &["global"]) {
                manifest.global_imports = reader.texts(imports, "global");
            }
            let dependencies = top.get("dependencies").and_then(|it| reader.table(it, "a table"));
            let entries = dependencies.into_iter().flat_map(Table::entries);
            manifest.dependencies = entries.filter_map(|it| read_dependency(reader, it)).collect();
        });
        manifest
    }

    /// The root file of an executable.
    pub fn main_file(&self) -> PathBuf {
        self.source_folder.join("main.f")
    }

    /// The files that `source` matches, sorted.
    pub fn source_files(&self) -> io::Result<Vec<PathBuf>> {
        let folder = or_current(&self.source_folder);
        let files = files_under(folder)?;
        let relative = files.iter().filter_map(|file| file.strip_prefix(folder).ok());
        Ok(relative
            .filter(|file| self.matches(file))
            .map(|file| self.source_folder.join(file))
            .collect())
    }

    /// Whether `source` matches `file`, which need not exist yet.
    pub fn claims(&self, file: &Path) -> bool {
        let within = || {
            let folder = or_current(file.parent()?).canonicalize().ok()?;
            let sources = or_current(&self.source_folder).canonicalize().ok()?;
            Some(folder.strip_prefix(sources).ok()?.join(file.file_name()?))
        };
        within().is_some_and(|file| self.matches(&file))
    }

    fn matches(&self, file: &Path) -> bool {
        self.source_pattern.as_ref().is_none_or(|pattern| pattern.is_match(file))
    }

    fn read_project(&mut self, reader: &mut Reader, top: Table) {
        reader.require(top, "project", "[project]");
        let known = ["name", "version", "kind", "source", "output"];
        let Some(project) = reader.section(top, "project", &known) else { return };
        if let Some(name) = reader.require_text(project, "name", "app") {
            report_bad_name(reader, &name);
            self.name = name.value;
        }
        reader.require_text(project, "version", "0.1.0");
        if let Some(Text { value, span }) = reader.require_text(project, "kind", "exe") {
            self.kind_span = Some(span);
            match value.as_str() {
                "exe" => self.kind = Kind::Executable,
                "lib" => self.kind = Kind::Library,
                _ => reader.report(
                    fault(span, format!("unknown kind `{value}`"))
                        .label("expected \"exe\" or \"lib\""),
                ),
            }
        }
        if let Some(output) = reader.optional_text(project, "output") {
            self.output_folder = self.folder.join(output.value);
        }
        let default = Text { value: DEFAULT_SOURCE.to_owned(), span: project.span };
        let source = reader.optional_text(project, "source").unwrap_or(default);
        self.read_source(reader, &source);
    }

    fn read_source(&mut self, reader: &mut Reader, Text { value, span }: &Text) {
        let parts = Path::new(value).components().filter(|part| *part != Component::CurDir);
        let is_folder = |part: &Component| {
            let part = part.as_os_str().to_string_lossy();
            !part.contains(['*', '?', '[', '{']) && !part.ends_with(".f")
        };
        self.source_folder = self.folder.clone();
        self.source_folder.extend(parts.clone().take_while(is_folder));
        if !or_current(&self.source_folder).is_dir() {
            let message = format!("there is no source folder `{}`", self.source_folder.display());
            reader.report(fault(*span, message).note(format!("the sources are `{value}`")));
        }
        let rest: PathBuf = parts.skip_while(is_folder).collect();
        let rest = rest.to_string_lossy();
        if matches!(&*rest, "" | "**/*.f") {
            return;
        }
        match GlobBuilder::new(&rest).literal_separator(true).build() {
            Ok(glob) => self.source_pattern = Some(glob.compile_matcher()),
            Err(error) => reader.report(fault(*span, format!("invalid pattern: {}", error.kind()))),
        }
    }

    fn read_build(&mut self, reader: &mut Reader, top: Table) {
        let Some(build) = reader.section(top, "build", &["linux", "macos", "windows"]) else {
            return;
        };
        let Some(linux) = reader.section(build, "linux", &["libs", "ldflags"]) else { return };
        for Text { value, .. } in reader.texts(linux, "libs") {
            if value.contains('/') || [".a", ".o", ".so"].iter().any(|end| value.ends_with(end)) {
                self.link_files.push(self.folder.join(value));
            } else {
                self.libraries.push(value);
            }
        }
        let flags = reader.texts(linux, "ldflags");
        let mut words = flags.iter().flat_map(|flag| {
            let words = shlex::split(&flag.value).unwrap_or_else(|| vec![flag.value.clone()]);
            words.into_iter().map(|word| (word, flag.span))
        });
        while let Some((word, span)) = words.next() {
            let Some((flag @ ("-L" | "-l"), attached)) = word.split_at_checked(2) else {
                let message = format!("the linker flag `{word}` is ignored");
                let warning = Diagnostic::new(Code::UnknownKey, span, message);
                reader.report(warning.note("only `-L` and `-l` are read from `ldflags`"));
                continue;
            };
            let attached = (!attached.is_empty()).then(|| attached.to_owned());
            match attached.or_else(|| words.next().map(|(word, _)| word)) {
                Some(folder) if flag == "-L" => self.library_folders.push(self.folder.join(folder)),
                Some(name) => self.libraries.push(name),
                None => reader.report(fault(span, format!("nothing follows `{flag}`"))),
            }
        }
    }
}

fn report_bad_name(reader: &mut Reader, name: &Text) {
    if let Err(rule) = check_name(&name.value) {
        reader
            .report(fault(name.span, format!("`{}` cannot name a project", name.value)).note(rule));
    }
}

fn read_dependency(reader: &mut Reader, entry: Entry) -> Option<Dependency> {
    let forms = "`{ path = \"FOLDER\" }` or `{ git = \"URL\", rev = \"REVISION\" }`";
    let name = Text { value: entry.key.to_owned(), span: entry.key_span };
    report_bad_name(reader, &name);
    let table = reader.table(entry, forms)?;
    reader.warn_of_unknown_keys(table, &["path", "git", "rev"]);
    let origin = match ["path", "git", "rev"].map(|key| table.get(key).is_some()) {
        [true, false, false] => Origin::Path(reader.optional_text(table, "path")?),
        [false, true, _] => Origin::Git {
            revision: reader.optional_text(table, "rev"),
            url: reader.optional_text(table, "git")?,
        },
        [has_path, ..] => {
            let what = if has_path {
                "mixes `path` with `git` or `rev`"
            } else {
                "has no `path` or `git`"
            };
            let unclear = fault(name.span, format!("the dependency `{}` {what}", name.value));
            reader.report(unclear.help(format!("write {forms}")));
            return None;
        }
    };
    Some(Dependency { name, origin })
}
