//! `flang doc`: which modules get pages, and how the pages reach their folder.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::input::Subject;
use super::{Goal, Input, Permissions, Result, Session, Stage, file_error, write_atomically};
use crate::diagnostics::{Code, Diagnostic};
use crate::doc;
use crate::project::{DiskLoader, import_name};
use crate::sema::index::Focus;
use crate::sema::{self, Request, Workspace};
use crate::source::{Library, Location, module_name};

const FOLDER: &str = "doc";

impl Session<'_> {
    /// Documents a project, or a file and the modules of its own that it imports. Gives the path
    /// of the front page.
    pub fn document(&mut self, input: &Input, output: Option<&Path>) -> Result<PathBuf> {
        let roots = self.roots(input, Goal::Check)?;
        let (folder, prefix) = match (input.manifests.first(), input.subject()) {
            (Some(manifest), _) | (_, Subject::Project(manifest)) => {
                (manifest.source_folder.as_path(), import_name(&manifest.name) + ".")
            }
            (None, Subject::File(file)) => (file.parent().unwrap_or(file), String::new()),
        };
        let real_folder = Location::on_disk(crate::source::or_current(folder)).identity;
        let name_of = |file: &Location| {
            let as_shown = Path::new(&file.display).strip_prefix(folder).ok();
            let path = file.identity.strip_prefix(&real_folder).ok().or(as_shown)?;
            module_name(path).filter(|_| input.loader.is_own(file)).map(|it| prefix.clone() + &it)
        };
        let request = Request { roots, goal: Goal::Check, warns_in_library: false };
        let files =
            self.pages(&input.name().to_string_lossy(), &input.loader, &request, name_of)?;
        match output {
            Some(output) => publish(output, &files),
            None => publish(&input.output_folder()?.join(FOLDER), &files),
        }
    }

    pub fn document_library(&mut self, output: Option<&Path>) -> Result<PathBuf> {
        let library = Library::from_environment();
        let modules = library.modules();
        let locate = |module: &String| library.locate(&module.split('.').collect::<Vec<_>>());
        let roots = modules.iter().filter_map(locate).collect();
        let request = Request { roots, goal: Goal::Check, warns_in_library: true };
        let name_of =
            |file: &Location| module_name(&file.identity).filter(|it| !Library::is_internal(it));
        let loader = DiskLoader::in_folder(Path::new(""), library);
        let files = self.pages("The FLang library", &loader, &request, name_of)?;
        publish(output.unwrap_or(Path::new(FOLDER)), &files)
    }

    /// Bodies are not checked, so only a syntax error or a wrong declaration stops it.
    fn pages(
        &mut self,
        title: &str,
        loader: &DiskLoader,
        request: &Request,
        name_of: impl Fn(&Location) -> Option<String>,
    ) -> Result<Vec<doc::File>> {
        let mut workspace = Workspace::default();
        let (mut faults, index) = self.stage(Stage::Check, || {
            sema::explore(&mut workspace, loader, request, Focus::Declarations)
        });
        faults.retain(Diagnostic::is_error);
        self.report(&workspace.sources, &faults)?;
        let modules = (workspace.sources.iter())
            .filter_map(|(file, it)| Some(doc::Module { name: name_of(&it.location)?, file }));
        Ok(doc::write(title, modules.collect(), &workspace, &index))
    }
}

/// Replaces the pages of an earlier run, and touches no other file.
fn publish(folder: &Path, files: &[doc::File]) -> Result<PathBuf> {
    let paths: Vec<PathBuf> = files.iter().map(|file| folder.join(&file.name)).collect();
    if let Some(path) = paths.iter().find(|it| it.symlink_metadata().is_ok() && !is_ours(it)) {
        let message = format!("`{}` exists, and `flang doc` did not write it", path.display());
        let error = Diagnostic::placeless(Code::FileAccess, message);
        return Err(error.help("name another folder with `-o`").into());
    }
    fs::create_dir_all(folder).map_err(|error| file_error("make the folder", folder, &error))?;
    for (path, file) in paths.iter().zip(files) {
        write_atomically(path, file.text.as_bytes(), Permissions::Plain)?;
    }
    let entries = folder.read_dir().map_err(|error| file_error("list", folder, &error))?;
    for path in entries.flatten().map(|entry| entry.path()) {
        if path.extension() == Some("html".as_ref()) && !paths.contains(&path) && is_ours(&path) {
            fs::remove_file(&path).map_err(|error| file_error("remove", &path, &error))?;
        }
    }
    Ok(paths[0].clone())
}

fn is_ours(path: &Path) -> bool {
    let mut top = Vec::new();
    path.symlink_metadata().is_ok_and(|it| it.is_file())
        && fs::File::open(path).and_then(|file| file.take(64).read_to_end(&mut top)).is_ok()
        && String::from_utf8_lossy(&top).contains(doc::MARK)
}
