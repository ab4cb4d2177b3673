//! Loads the roots and all that they import, and works out which modules each one sees.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::checker::Checker;
use super::{errors, suggest};
use crate::source::{FileId, Location, Span, index_by};
use crate::syntax::tree::{Ident, Item, ItemKind};

pub(super) type ModuleSet = IndexSet<FileId, FxBuildHasher>;

#[derive(Default)]
pub(super) struct Modules {
    /// By file id. A workspace may hold files that this program does not load.
    all: Vec<Module>,
    /// The program's modules, roots first.
    pub loaded: Vec<FileId>,
    pub roots: Vec<FileId>,
}

index_by!(Modules { FileId => all: Module });

impl std::ops::IndexMut<FileId> for Modules {
    fn index_mut(&mut self, file: FileId) -> &mut Module {
        &mut self.all[file.index()]
    }
}

#[derive(Default)]
pub(super) struct Module {
    is_loaded: bool,
    pub in_library: bool,
    pub in_prelude: bool,
    /// The path by which it was first imported. A root may have none.
    pub import_path: Option<String>,
    pub imports: Vec<Import>,
    /// What its imports bring, the prelude aside.
    pub imported: ModuleSet,
    /// An import failed, so an unknown name may be no further fault.
    pub misses_names: bool,
    /// The other modules whose items it has used.
    pub used: FxHashSet<FileId>,
}

#[derive(Clone, Copy)]
pub(super) struct Import {
    pub target: FileId,
    pub is_pub: bool,
    /// An implicit import has none.
    pub span: Option<Span>,
}

impl Modules {
    /// These modules, and all that they pass on by `pub import`.
    pub fn passed_on(&self, first: impl IntoIterator<Item = FileId>) -> ModuleSet {
        let mut found: ModuleSet = first.into_iter().collect();
        let mut next = 0;
        while let Some(&file) = found.get_index(next) {
            let public = self[file].imports.iter().filter(|import| import.is_pub);
            found.extend(public.map(|import| import.target));
            next += 1;
        }
        found
    }

    /// A module and, in the library, its parts: the modules below its path that it passes on.
    pub fn with_parts(&self, file: FileId) -> impl Iterator<Item = FileId> {
        let whole = &self[file];
        let is_part = move |import: &&Import| {
            let paths = self[import.target].import_path.as_ref().zip(whole.import_path.as_ref());
            let rest = paths.and_then(|(path, above)| path.strip_prefix(above));
            whole.in_library && import.is_pub && rest.is_some_and(|rest| rest.starts_with('.'))
        };
        std::iter::once(file).chain(whole.imports.iter().filter(is_part).map(|it| it.target))
    }
}

impl Checker<'_> {
    pub fn load_modules(&mut self) {
        for root in &self.request.roots {
            let file = self.load(root, None);
            self.modules.roots.extend(file.filter(|file| !self.modules.roots.contains(file)));
        }
        let prelude = self.loader.locate_in_library(&["core", "prelude"]);
        let prelude = prelude.and_then(|location| self.load(&location, None));

        let mut next = 0;
        while let Some(&file) = self.modules.loaded.get(next) {
            self.load_imports(file);
            next += 1;
        }
        for file in self.modules.passed_on(prelude) {
            self.modules[file].in_prelude = true;
        }
        for file in self.modules.loaded.clone() {
            let modules = &self.modules;
            let mut imported = modules.passed_on(modules[file].imports.iter().map(|it| it.target));
            imported.retain(|&other| other != file && !modules[other].in_prelude);
            let misses_names = imported.iter().any(|&other| modules[other].misses_names);
            self.modules[file].misses_names |= misses_names;
            self.modules[file].imported = imported;
        }
    }

    fn load(&mut self, location: &Location, import: Option<Span>) -> Option<FileId> {
        let file = match self.workspace.load(self.loader, location) {
            Ok(file) => file,
            Err(cause) => {
                self.report(errors::unreadable(import, &location.display, &cause));
                return None;
            }
        };
        if self.modules.all.len() <= file.index() {
            self.modules.all.resize_with(file.index() + 1, Module::default);
        }
        if !self.modules[file].is_loaded {
            self.modules[file] = Module {
                is_loaded: true,
                in_library: location.in_library,
                misses_names: self.workspace.is_undecodable(file),
                ..Module::default()
            };
            self.modules.loaded.push(file);
            for error in self.workspace.syntax_errors(file).to_vec() {
                self.report_unfiltered(error);
            }
        }
        Some(file)
    }

    fn load_imports(&mut self, file: FileId) {
        let importer = self.workspace.sources[file].location.clone();
        for location in self.loader.implicit_imports(&importer) {
            let target = self.load(&location, None);
            let import = target.map(|target| Import { target, is_pub: false, span: None });
            self.modules[file].imports.extend(import);
        }
        let tree = self.tree(file);
        for item in &tree.items {
            let ItemKind::Import(path) = item.kind else { continue };
            match self.load_import(&importer, item, &tree[path]) {
                Some(target) => {
                    let import = Import { target, is_pub: item.is_pub, span: Some(item.span) };
                    self.modules[file].imports.push(import);
                }
                None => self.modules[file].misses_names = true,
            }
        }
    }

    fn load_import(&mut self, importer: &Location, item: &Item, path: &[Ident]) -> Option<FileId> {
        let span = path.first()?.span.to(path.last()?.span);
        let segments: Vec<&str> = path.iter().map(|segment| self.text(segment.name)).collect();
        let dotted = segments.join(".");
        match self.loader.locate(importer, &segments) {
            Ok(location) => {
                let target = self.load(&location, Some(span))?;
                self.modules[target].import_path.get_or_insert(dotted);
                self.note_module(span, target);
                Some(target)
            }
            Err(_) if item.is_broken => None,
            Err(tried) => {
                let mut known = self.loader.modules_near(importer, &segments);
                known.extend(self.loader.library_modules());
                let similar = suggest::similar_module(&dotted, &known);
                self.report(errors::unknown_module(span, &dotted, &tried, similar));
                None
            }
        }
    }
}
