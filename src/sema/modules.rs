//! Loads the roots and all that they import, and works out which modules each one sees.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Workspace, errors, suggest};
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Loader, Location, Span, index_by};
use crate::syntax::tree::{Ident, Item, ItemKind};

pub(super) type ModuleSet = IndexSet<FileId, FxBuildHasher>;

#[derive(Clone, Default)]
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

#[derive(Clone, Default)]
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
    pub written: Option<WrittenImport>,
}

#[derive(Clone, Copy)]
pub(super) struct WrittenImport {
    pub item: Span,
    pub path: Span,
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

    /// Works out what each module sees, once all are loaded.
    fn spread_imports(&mut self, prelude: Option<FileId>) {
        for file in self.passed_on(prelude) {
            self[file].in_prelude = true;
        }
        for file in self.loaded.clone() {
            let mut imported = self.passed_on(self[file].imports.iter().map(|it| it.target));
            imported.retain(|&other| other != file && !self[other].in_prelude);
            self[file].misses_names |= imported.iter().any(|&other| self[other].misses_names);
            self[file].imported = imported;
        }
    }
}

/// The modules of the program with these roots, and the errors of reading and parsing them.
pub(super) fn load(
    workspace: &mut Workspace,
    loader: &dyn Loader,
    roots: &[Location],
) -> (Modules, Vec<Diagnostic>) {
    let mut loading =
        Loading { workspace, loader, modules: Modules::default(), errors: Vec::new() };
    let prelude = loading.load_roots(roots);
    // The files of one wave of imports are parsed together.
    let mut done = 0;
    while done < loading.modules.loaded.len() {
        let wave = loading.modules.loaded[done..].to_vec();
        done += wave.len();
        loading.load_imports(&wave);
    }
    loading.modules.spread_imports(prelude);
    (loading.modules, loading.errors)
}

struct Loading<'a> {
    workspace: &'a mut Workspace,
    loader: &'a dyn Loader,
    modules: Modules,
    errors: Vec<Diagnostic>,
}

/// An import whose file has been found.
struct Located {
    importer: FileId,
    location: Location,
    is_pub: bool,
    written: Option<WrittenImport>,
    dotted: Option<String>,
}

impl Loading<'_> {
    /// Gives the prelude.
    fn load_roots(&mut self, roots: &[Location]) -> Option<FileId> {
        for (root, file) in roots.iter().zip(self.workspace.load_all(self.loader, roots.iter())) {
            let file = self.add(root, file, None);
            self.modules.roots.extend(file.filter(|file| !self.modules.roots.contains(file)));
        }
        let prelude = self.loader.locate_in_library(&["core", "prelude"])?;
        let file = self.workspace.load(self.loader, &prelude);
        self.add(&prelude, file, None)
    }

    fn add(
        &mut self,
        location: &Location,
        file: std::io::Result<FileId>,
        import: Option<Span>,
    ) -> Option<FileId> {
        let unreadable =
            |cause| self.errors.push(errors::unreadable(import, &location.display, &cause));
        let file = file.map_err(unreadable).ok()?;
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
            self.errors.extend_from_slice(self.workspace.syntax_errors(file));
        }
        Some(file)
    }

    fn load_imports(&mut self, importers: &[FileId]) {
        let mut imports = Vec::new();
        importers.iter().for_each(|&importer| self.locate_imports(importer, &mut imports));
        let files = self.workspace.load_all(self.loader, imports.iter().map(|it| &it.location));
        for (Located { importer, location, is_pub, written, dotted }, file) in
            imports.into_iter().zip(files)
        {
            let Some(target) = self.add(&location, file, written.map(|it| it.path)) else {
                self.modules[importer].misses_names = true;
                continue;
            };
            self.modules[importer].imports.push(Import { target, is_pub, written });
            if self.modules[target].import_path.is_none() {
                self.modules[target].import_path = dotted;
            }
        }
    }

    fn locate_imports(&mut self, importer: FileId, found: &mut Vec<Located>) {
        let implicit = self.loader.implicit_imports(&self.workspace.sources[importer].location);
        found.extend(implicit.into_iter().map(|location| Located {
            importer,
            location,
            is_pub: false,
            written: None,
            dotted: None,
        }));
        let tree = self.workspace.tree(importer).clone();
        for item in &tree.items {
            let ItemKind::Import(path) = item.kind else { continue };
            let located = self.locate(item, &tree[path]);
            self.modules[importer].misses_names |= located.is_none();
            found.extend(located);
        }
    }

    fn locate(&mut self, item: &Item, path: &[Ident]) -> Option<Located> {
        let span = path.first()?.span.to(path.last()?.span);
        let from = &self.workspace.sources[span.file].location;
        let segments: Vec<&str> =
            path.iter().map(|it| self.workspace.names.text(it.name)).collect();
        let dotted = segments.join(".");
        match self.loader.locate(from, &segments) {
            Ok(location) => Some(Located {
                importer: span.file,
                location,
                is_pub: item.is_pub,
                written: Some(WrittenImport { item: item.span, path: span }),
                dotted: Some(dotted),
            }),
            Err(_) if item.is_broken => None,
            Err(tried) => {
                let mut known = self.loader.modules_near(from, &segments);
                known.extend(self.loader.library_modules());
                let similar = suggest::similar_module(&dotted, &known);
                self.errors.push(errors::unknown_module(span, &dotted, &tried, similar));
                None
            }
        }
    }
}
