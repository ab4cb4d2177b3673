//! Which program a file is a part of, and where that program's imports start.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Ide;
use crate::project::{self, DiskLoader, Findings, Manifest, Project};
use crate::sema::{Goal, Request};
use crate::source::{FileId, Location, files_under, is_source};

const MAIN_FILE: &str = "main.f";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Home {
    /// The folder of the `flang.toml` that has the file among its sources.
    Project(PathBuf),
    /// The nearest folder at or above the file that holds a `main.f`.
    Main(PathBuf),
    /// A file that has neither.
    Alone(PathBuf),
    Library,
}

pub(super) struct Program {
    home: Home,
    /// One of the files that it was made for.
    pub member: Location,
    pub request: Request,
    pub loader: DiskLoader,
    /// What is wrong in its manifests.
    pub findings: Findings,
}

impl Program {
    /// Whether a file that it loads is not a dependency's.
    pub fn owns(&self, file: &Location) -> bool {
        !matches!(self.home, Home::Project(_))
            || self.request.roots.iter().any(|root| root.identity == file.identity)
    }
}

impl Ide {
    pub(super) fn program_of(&self, file: FileId) -> Program {
        let location = self.location(file);
        let home = self.home_of(location);
        let members = self.members(Some(location)).remove(&home);
        self.program(home, members.unwrap_or_else(|| vec![location.clone()]))
    }

    /// The programs of the open files, and that of one further file.
    pub(super) fn programs(&self, further: Option<FileId>) -> Vec<Program> {
        let members = self.members(further.map(|file| self.location(file)));
        members.into_iter().map(|(home, members)| self.program(home, members)).collect()
    }

    /// The same, with the files nearby that no root imports, since those may use their names too.
    pub(super) fn wide_programs(&self, further: Option<FileId>) -> Vec<Program> {
        let mut programs = self.programs(further);
        for program in &mut programs {
            let (files, home): (Vec<PathBuf>, _) = match &program.home {
                Home::Main(folder) => {
                    (files_under(folder).unwrap_or_default(), Some(&program.home))
                }
                Home::Alone(file) => (sources_beside(file), None),
                Home::Project(_) | Home::Library => continue,
            };
            let files = files.iter().map(|file| Location::on_disk(file));
            let is_member = |file: &Location| home.is_none_or(|home| self.home_of(file) == *home);
            program.request.roots.extend(files.filter(is_member));
        }
        programs
    }

    fn members(&self, further: Option<&Location>) -> BTreeMap<Home, Vec<Location>> {
        let mut members = BTreeMap::<Home, Vec<Location>>::new();
        for location in self.files.open().chain(further) {
            members.entry(self.home_of(location)).or_default().push(location.clone());
        }
        members
    }

    fn home_of(&self, file: &Location) -> Home {
        if file.in_library {
            return Home::Library;
        }
        if let Some((manifest, _)) = project::owner_of(&file.identity) {
            return Home::Project(manifest.folder);
        }
        let has_main = |folder: &&Path| {
            let main = folder.join(MAIN_FILE);
            main.is_file() || self.files.open().any(|open| open.identity == main)
        };
        match file.identity.ancestors().skip(1).find(has_main) {
            Some(folder) => Home::Main(folder.to_owned()),
            None => Home::Alone(file.identity.clone()),
        }
    }

    fn program(&self, home: Home, members: Vec<Location>) -> Program {
        let library = self.library.library().clone();
        let mut findings = Findings::default();
        let (mut loader, roots) = match &home {
            Home::Project(folder) => {
                let manifest = Manifest::read(folder, &mut findings);
                let sources = manifest.source_files().unwrap_or_default();
                let fetch = &mut |_: &_, _: Option<&str>, _: &_| {
                    Err("the editor fetches nothing: run `flang check` once".to_owned())
                };
                (Project::open(manifest, library, fetch, &mut findings).loader, sources)
            }
            Home::Main(folder) => {
                (DiskLoader::in_folder(folder, library), vec![folder.join(MAIN_FILE)])
            }
            Home::Alone(file) => {
                (DiskLoader::in_folder(file.parent().unwrap_or(file), library), Vec::new())
            }
            Home::Library => (DiskLoader::in_folder(Path::new(""), library), Vec::new()),
        };
        loader.unsaved = self.files.open().map(|open| open.identity.clone()).collect();
        let member = members[0].clone();
        let roots = roots.iter().map(|root| Location::on_disk(root)).chain(members).collect();
        let request = Request { roots, goal: Goal::Check, warns_in_library: home == Home::Library };
        Program { home, member, request, loader, findings }
    }
}

fn sources_beside(file: &Path) -> Vec<PathBuf> {
    let entries = file.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten();
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| is_source(file) && file.is_file());
    files.sort();
    files
}
