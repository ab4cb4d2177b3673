//! What a command works on: one root file, or the project around the current folder.

use std::path::{Path, PathBuf};

use super::{Goal, Permissions, Result, Session, Stage, file_error, git, write_atomically};
use crate::diagnostics::{Code, Diagnostic};
use crate::project::{
    self, DiskLoader, Findings, Kind, LOCK_FILE, MANIFEST_FILE, Manifest, Project,
};
use crate::source::{Library, Location, Sources};

/// What to do in place of naming a folder as the program.
pub const FOLDER_ADVICE: &str = "name a `.f` file or, inside a project, name nothing";

#[derive(Debug)]
pub struct Input {
    /// The root file, if the command names one.
    file: Option<PathBuf>,
    pub loader: DiskLoader,
    /// The project's manifest and then its dependencies', or none for a lone file.
    pub(super) manifests: Vec<Manifest>,
    /// The text of the manifests, for diagnostics.
    sources: Sources,
}

/// The manifest of the project around the current folder.
pub(super) fn nearest_manifest() -> Result<(Manifest, Findings)> {
    let folder = project::find(Path::new(".")).ok_or_else(|| {
        let message = format!("no file is named, and there is no `{MANIFEST_FILE}` here or above");
        Diagnostic::placeless(Code::Project, message)
            .help("name a `.f` file, or make a project with `flang init NAME`")
    })?;
    let mut findings = Findings::default();
    Ok((Manifest::read(&folder, &mut findings), findings))
}

pub(super) fn source_files(manifest: &Manifest) -> Result<Vec<PathBuf>> {
    Ok(manifest
        .source_files()
        .map_err(|error| file_error("list", &manifest.source_folder, &error))?)
}

impl Session<'_> {
    /// Opens `file`, within the project that has it among its sources if one does, or else the
    /// nearest project. It fetches what is missing, and brings `flang.lock` up to date.
    pub fn open(&mut self, file: Option<&Path>) -> Result<Input> {
        if let Some(folder) = file.filter(|file| file.is_dir()) {
            let error = file_error("read", folder, &std::io::ErrorKind::IsADirectory.into());
            return Err(error.help(FOLDER_ADVICE).into());
        }
        let library = Library::from_environment();
        let (manifest, mut findings) = match file.map(|file| (file, project::owner_of(file))) {
            None => nearest_manifest()?,
            Some((_, Some(owner))) => owner,
            Some((file, None)) => {
                let loader = DiskLoader::in_folder(file.parent().unwrap_or(file), library);
                let (file, sources) = (Some(file.to_owned()), Sources::default());
                return Ok(Input { file, loader, manifests: Vec::new(), sources });
            }
        };
        let lock_file = manifest.folder.join(LOCK_FILE);
        let Project { manifests, loader, new_lock } = Project::open(
            manifest,
            library,
            &mut |source, pin, base| self.stage(Stage::Fetch, || git::fetch(source, pin, base)),
            &mut findings,
        );
        self.report(&findings.sources, &findings.diagnostics)?;
        if let Some(text) = new_lock {
            write_atomically(&lock_file, text.as_bytes(), Permissions::Kept)?;
        }
        Ok(Input { file: file.map(Path::to_owned), loader, manifests, sources: findings.sources })
    }

    pub(super) fn roots(&mut self, input: &Input, goal: Goal) -> Result<Vec<Location>> {
        let files = match input.subject() {
            Subject::File(file) => vec![file.to_owned()],
            Subject::Project(manifest) if goal == Goal::Executable => {
                self.report(&input.sources, why_not_executable(manifest).as_slice())?;
                vec![manifest.main_file()]
            }
            Subject::Project(manifest) => source_files(manifest)?,
        };
        if files.is_empty() {
            let message = format!("`source` in `{MANIFEST_FILE}` matches no file");
            return Err(Diagnostic::placeless(Code::Project, message).into());
        }
        Ok(files.iter().map(|file| Location::on_disk(file)).collect())
    }
}

fn why_not_executable(manifest: &Manifest) -> Option<Diagnostic> {
    let (span, main) = (manifest.kind_span?, manifest.main_file());
    match manifest.kind {
        Kind::Library => Some(
            Diagnostic::new(Code::Project, span, format!("`{}` is a library", manifest.name))
                .label("a library has no executable")
                .help("use `flang check` or `flang test`"),
        ),
        Kind::Executable if main.is_file() => None,
        Kind::Executable => Some(
            Diagnostic::new(Code::Project, span, format!("there is no `{}`", main.display()))
                .label("an executable starts at that file")
                .help("create it, or write `kind = \"lib\"`"),
        ),
    }
}

pub(super) enum Subject<'a> {
    File(&'a Path),
    Project(&'a Manifest),
}

impl Input {
    pub(super) fn subject(&self) -> Subject<'_> {
        match &self.file {
            Some(file) => Subject::File(file),
            None => Subject::Project(&self.manifests[0]),
        }
    }

    pub fn is_library(&self) -> bool {
        matches!(self.subject(), Subject::Project(manifest) if manifest.kind == Kind::Library)
    }

    /// What its executable is called.
    pub fn name(&self) -> PathBuf {
        match self.subject() {
            Subject::File(file) => file.file_stem().unwrap_or_default().into(),
            Subject::Project(manifest) => (&manifest.name).into(),
        }
    }

    /// Where outputs go unless the command says: a project's output folder, which this makes, or
    /// the current folder.
    pub fn output_folder(&self) -> Result<&Path> {
        let Subject::Project(Manifest { output_folder, .. }) = self.subject() else {
            return Ok(Path::new(""));
        };
        std::fs::create_dir_all(output_folder)
            .map_err(|error| file_error("make the folder", output_folder, &error))?;
        Ok(output_folder)
    }
}
