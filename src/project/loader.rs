//! Finds the file that an import names: in the importer's package, in a dependency of it, or
//! in the library.

use std::cell::RefCell;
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
}

impl DiskLoader {
    /// A loader for a program with no project, whose imports start at `folder`.
    pub fn in_folder(folder: &Path, library: Library) -> DiskLoader {
        DiskLoader::new(vec![Package { folder: folder.to_owned(), ..Package::default() }], library)
    }

    pub(super) fn new(packages: Vec<Package>, library: Library) -> DiskLoader {
        DiskLoader { library, packages, homes: RefCell::default() }
    }

    /// Whether a file is the program's own, not a dependency's or the library's.
    pub fn is_own(&self, file: &Location) -> bool {
        !file.in_library && self.home_of(file) == 0
    }

    pub(super) fn locate_from(&self, home: usize, path: &[&str]) -> Result<Location, Vec<String>> {
        let mut tried = Vec::new();
        for (package, path) in self.meanings(home, path).filter(|(_, path)| !path.is_empty()) {
            let file = self.packages[package].folder.join(module_file(path));
            if file.is_file() {
                let location = Location::on_disk(&file);
                self.homes.borrow_mut().entry(location.identity.clone()).or_insert(package);
                return Ok(location);
            }
            tried.push(file.display().to_string());
        }
        self.locate_in_library_after(tried, path)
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
        let mut modules = Vec::new();
        for (package, rest) in self.meanings(self.home_of(importer), parents) {
            let folder = self.packages[package].folder.join(rest.join("/"));
            let entries = or_current(&folder).read_dir().into_iter().flatten().flatten();
            let names = entries.filter_map(|entry| module_name(entry.file_name().as_ref()));
            modules.extend(names.map(|name| [parents, &[name.as_str()]].concat().join(".")));
        }
        modules.sort();
        modules.dedup();
        modules
    }
}
