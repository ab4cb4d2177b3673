//! Finds the file that an import names: in the importer's package, in a dependency of it, or
//! in the library.

use std::cell::RefCell;
use std::ffi::OsString;
use std::fs::DirEntry;
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::source::{Library, Loader, Location, module_file, module_name, or_current, read_file};

/// A tree of modules: a project's sources, or the folder of a lone root file.
#[derive(Clone, Debug, Default)]
pub(super) struct Package {
    /// Where import paths start, as messages show it.
    pub folder: PathBuf,
    /// The first segments that lead into a package: this one's name, and its dependencies'.
    pub prefixes: Vec<(String, usize)>,
    /// What each of its files imports without saying so.
    pub global_imports: Vec<Location>,
}

#[derive(Clone, Debug)]
pub struct DiskLoader {
    library: Library,
    /// The first is the program's own.
    pub(super) packages: Vec<Package>,
    /// The package that each file was found in, which its path does not tell if it is a link.
    homes: RefCell<FxHashMap<PathBuf, usize>>,
    /// The identities of files that an editor holds, which count as there even if never saved.
    pub unsaved: Vec<PathBuf>,
    /// Many files import each module, and finding its real path takes a system call a folder.
    found: RefCell<FxHashMap<OsString, Location>>,
}

impl DiskLoader {
    /// A loader for a program with no project, whose imports start at `folder`.
    pub fn in_folder(folder: &Path, library: Library) -> DiskLoader {
        DiskLoader::new(vec![Package { folder: folder.to_owned(), ..Package::default() }], library)
    }

    pub(super) fn new(packages: Vec<Package>, library: Library) -> DiskLoader {
        let (homes, found) = Default::default();
        DiskLoader { library, packages, homes, found, unsaved: Vec::new() }
    }

    /// Whether a file is the program's own, not a dependency's or the library's.
    pub fn is_own(&self, file: &Location) -> bool {
        !file.in_library && self.home_of(file) == 0
    }

    pub(super) fn locate_from(&self, home: usize, path: &[&str]) -> Result<Location, Vec<String>> {
        let mut tried = Vec::new();
        for (package, path) in self.meanings(home, path).filter(|(_, path)| !path.is_empty()) {
            let file = self.packages[package].folder.join(module_file(path));
            if let Some(location) = self.file_at(&file) {
                self.homes.borrow_mut().entry(location.identity.clone()).or_insert(package);
                return Ok(location);
            }
            tried.push(file.display().to_string());
        }
        self.locate_in_library_after(tried, path)
    }

    fn is_unsaved(&self, file: &Path) -> bool {
        !self.unsaved.is_empty() && self.unsaved.contains(&Location::on_disk(file).identity)
    }

    /// The words that can follow `parents` in an import path of `importer`, sorted.
    pub fn segments_after(&self, importer: &Location, parents: &[&str]) -> Vec<String> {
        let next_segment = |module: &String| {
            let mut segments = module.split('.');
            parents.iter().all(|&parent| segments.next() == Some(parent)).then_some(())?;
            segments.next().map(str::to_owned)
        };
        let mut words: Vec<String> =
            self.library.modules().iter().filter_map(next_segment).collect();
        if !importer.in_library {
            let home = self.home_of(importer);
            if parents.is_empty() {
                words.extend(self.packages[home].prefixes.iter().map(|(name, _)| name.clone()));
            }
            words.extend(self.entries_of(home, parents).filter_map(|entry| {
                let (name, path) = (entry.file_name(), entry.path());
                if path.is_dir() {
                    return name.into_string().ok();
                }
                module_name(name.as_ref())
                    .filter(|_| Location::on_disk(&path).identity != importer.identity)
            }));
        }
        words.sort();
        words.dedup();
        words
    }

    /// What is in the folders that `parents` may name.
    fn entries_of<'a>(
        &'a self,
        home: usize,
        parents: &'a [&'a str],
    ) -> impl Iterator<Item = DirEntry> {
        self.meanings(home, parents).flat_map(|(package, rest)| {
            let folder = self.packages[package].folder.join(rest.join("/"));
            or_current(&folder).read_dir().into_iter().flatten().flatten()
        })
    }

    fn file_at(&self, path: &Path) -> Option<Location> {
        let mut found = self.found.borrow_mut();
        if !found.contains_key(path.as_os_str()) && (path.is_file() || self.is_unsaved(path)) {
            found.insert(path.into(), Location::on_disk(path));
        }
        found.get(path.as_os_str()).cloned()
    }

    fn locate_in_library_after(
        &self,
        mut tried: Vec<String>,
        path: &[&str],
    ) -> Result<Location, Vec<String>> {
        self.library.locate(path).ok_or_else(|| {
            tried.push(format!("{} in the standard library", module_file(path).display()));
            tried
        })
    }

    /// Each package that `path` may lead into, nearest first, with the rest of the path.
    fn meanings<'a>(
        &'a self,
        home: usize,
        path: &'a [&'a str],
    ) -> impl Iterator<Item = (usize, &'a [&'a str])> {
        let prefixes = self.packages[home].prefixes.iter();
        let named = prefixes.filter(|(name, _)| path.first() == Some(&name.as_str()));
        named.map(|&(_, package)| (package, &path[1..])).chain([(home, path)])
    }

    fn home_of(&self, file: &Location) -> usize {
        self.homes.borrow().get(&file.identity).copied().unwrap_or(0)
    }
}

impl Loader for DiskLoader {
    fn locate(&self, importer: &Location, path: &[&str]) -> Result<Location, Vec<String>> {
        if importer.in_library {
            return self.locate_in_library_after(Vec::new(), path);
        }
        self.locate_from(self.home_of(importer), path)
    }

    fn locate_in_library(&self, path: &[&str]) -> Option<Location> {
        self.library.locate(path)
    }

    fn read(&self, location: &Location) -> io::Result<Vec<u8>> {
        if location.in_library {
            return self.library.read(&location.identity);
        }
        read_file(&location.identity)
    }

    fn implicit_imports(&self, file: &Location) -> Vec<Location> {
        if file.in_library {
            return Vec::new();
        }
        let imports = self.packages[self.home_of(file)].global_imports.iter();
        imports.filter(|import| import.identity != file.identity).cloned().collect()
    }

    fn library_modules(&self) -> Vec<String> {
        self.library.modules()
    }

    fn modules_near(&self, importer: &Location, path: &[&str]) -> Vec<String> {
        let Some((_, parents)) = path.split_last() else { return Vec::new() };
        let entries = self.entries_of(self.home_of(importer), parents);
        let names = entries.filter_map(|entry| module_name(entry.file_name().as_ref()));
        let mut modules: Vec<String> =
            names.map(|name| [parents, &[name.as_str()]].concat().join(".")).collect();
        modules.sort();
        modules.dedup();
        modules
    }
}
