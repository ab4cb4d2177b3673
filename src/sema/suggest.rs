//! Explains a name that means nothing here: it is private, not imported, or misspelt.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::errors;
use super::index::{Completion, Role};
use super::scope::{Entry, Meaning};
use super::types::Integer;
use crate::diagnostics::{Diagnostic, Edit};
use crate::source::{FileId, Loader, Location, Names, SourceFile, Span, Symbol};
use crate::syntax;
use crate::syntax::tree::{Ident, ItemKind, SyntaxTree};

/// Looking for a similar name reads every declaration, so a flood of errors goes without.
const MAX_SUGGESTIONS: usize = 200;

/// The keywords that can stand where a name does.
const LONE_KEYWORDS: [&str; 6] = ["true", "false", "null", "break", "continue", "return"];

/// What kind of thing a name was meant to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sought {
    Type,
    Value,
    Function,
    Method,
}

impl Sought {
    pub fn accepts(self, meaning: Meaning) -> bool {
        self.accepts_role(role_of(meaning))
    }

    fn accepts_role(self, role: Role) -> bool {
        match self {
            Sought::Type => role == Role::Struct,
            Sought::Value => true,
            Sought::Function => matches!(role, Role::Function | Role::Variant),
            Sought::Method => role == Role::Function,
        }
    }
}

/// Every declared type counts as a struct here.
fn role_of(meaning: Meaning) -> Role {
    match meaning {
        Meaning::Type(_) => Role::Struct,
        Meaning::Constant(_) => Role::Constant,
        Meaning::Function(_) => Role::Function,
        Meaning::Variant(..) => Role::Variant,
    }
}

/// The library's public names, each with the modules that declare it.
#[derive(Debug, Default)]
pub(super) struct LibraryNames {
    modules: FxHashMap<Symbol, Vec<(Role, String)>>,
}

impl LibraryNames {
    fn read(loader: &dyn Loader, names: &Names) -> LibraryNames {
        let mut library = LibraryNames::default();
        // A module's parts, which sort after it, are imported through it.
        let mut owners = FxHashMap::<String, String>::default();
        for path in loader.library_modules() {
            let segments: Vec<&str> = path.split('.').collect();
            let is_offered = segments[0] != "core" && !segments.contains(&"internal");
            let location = loader.locate_in_library(&segments).filter(|_| is_offered);
            let Some(tree) = location.and_then(|it| parse_aside(loader, it, names)) else {
                continue;
            };
            let owner = owners.get(&path).unwrap_or(&path).clone();
            for item in tree.items.iter().filter(|item| item.is_pub) {
                library.add(&item.kind, &owner);
                if let ItemKind::Import(part) = item.kind {
                    let part: Vec<&str> = tree[part].iter().map(|it| names.text(it.name)).collect();
                    if part.starts_with(&segments) {
                        owners.insert(part.join("."), owner.clone());
                    }
                }
            }
        }
        library
    }

    fn add(&mut self, item: &ItemKind, module: &str) {
        let mut add = |name: Ident, role| {
            self.modules.entry(name.name).or_default().push((role, module.to_owned()))
        };
        match item {
            ItemKind::Function(function) => add(function.name, Role::Function),
            ItemKind::Struct(declared) => add(declared.name, Role::Struct),
            ItemKind::Enum(declared) => {
                add(declared.name, Role::Struct);
                declared.variants.iter().for_each(|variant| add(variant.name, Role::Variant));
            }
            ItemKind::Constant(binding) => add(binding.name, Role::Constant),
            ItemKind::Import(_) | ItemKind::Link(_) | ItemKind::Test(_) => {}
        }
    }
}

/// The tree of a file that is no part of the program, so that its spans mean nothing.
fn parse_aside(loader: &dyn Loader, location: Location, names: &Names) -> Option<SyntaxTree> {
    let text = String::from_utf8(loader.read(&location).ok()?).ok()?;
    Some(syntax::parse(FileId::new(0), &SourceFile::new(location, text), names).0)
}

/// The name that is most like `wrong`, if one is close enough to be a slip of the hand.
pub(super) fn most_similar<'a>(
    wrong: &str,
    known: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let allowed = (wrong.len() / 3).clamp(usize::from(wrong.len() > 1), 3);
    let distance = |name: &str| match name.eq_ignore_ascii_case(wrong) {
        true => 0,
        false => strsim::osa_distance(name, wrong),
    };
    let near = known.filter(|&name| name != wrong && name.len().abs_diff(wrong.len()) <= allowed);
    near.map(|name| (distance(name), name)).filter(|it| it.0 <= allowed).min().map(|it| it.1)
}

pub(super) fn similar_module<'a>(wrong: &str, known: &'a [String]) -> Option<&'a str> {
    let known = || known.iter().map(String::as_str).filter(|path| !path.contains(".internal."));
    let last = |path: &'_ str| path.rsplit('.').next().map(str::to_owned);
    let is_slip = |similar: &&str| strsim::osa_distance(similar, wrong) <= 2;
    most_similar(wrong, known())
        .filter(is_slip)
        .or_else(|| known().find(|&path| last(path) == last(wrong)))
}

fn predeclared_names() -> impl Iterator<Item = Symbol> {
    Integer::ALL.map(Integer::name).into_iter().chain([Symbol::BOOL, Symbol::VOID, Symbol::NEVER])
}

/// What other languages call FLang's types.
fn foreign_type_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "int" | "Int" | "Integer" | "int32" | "int32_t" => "i32",
        "long" | "int64" | "int64_t" => "i64",
        "uint" | "unsigned" | "uint32" | "uint32_t" => "u32",
        "uint64" | "uint64_t" => "u64",
        "byte" | "uint8" | "uint8_t" => "u8",
        "size_t" => "usize",
        "str" => "String",
        "boolean" | "Boolean" => "bool",
        _ => return None,
    })
}

impl Checker<'_> {
    /// There is no error if a failed import may be why the name is unknown. `nearby` are the
    /// local names in scope.
    pub fn explain_unknown_name(
        &mut self,
        name: Ident,
        sought: Sought,
        nearby: Vec<Symbol>,
    ) -> Option<Diagnostic> {
        let file = name.span.file;
        if name.name == Symbol::MISSING || self.modules[file].misses_names {
            return None;
        }
        if let Some(private) = self.find_private(file, name.name, |it| sought.accepts(it)) {
            return Some(self.explain_private(name, private));
        }
        let text = self.text(name.name).to_owned();
        let error = match sought {
            Sought::Type if matches!(&*text, "f16" | "f32" | "f64" | "float" | "double") => {
                return Some(errors::float_type(name.span));
            }
            Sought::Type => errors::undefined_type(name.span, &text),
            Sought::Value if name.name == Symbol::UNDERSCORE => {
                return Some(errors::underscore_as_value(name.span));
            }
            Sought::Value => errors::undefined_name(name.span, "nothing named", &text),
            Sought::Function if text == "range" => {
                return Some(errors::no_range_function(name.span));
            }
            Sought::Function => errors::undefined_name(name.span, "no function named", &text),
            Sought::Method => errors::undefined_name(name.span, "no method or field named", &text),
        };
        if self.error_count() >= MAX_SUGGESTIONS {
            return Some(error);
        }
        let modules = self.modules_offering(file, name.name, sought);
        if !modules.is_empty() {
            return Some(self.suggest_import(error, file, &modules));
        }
        let visible = self
            .scopes
            .all()
            .filter(|(_, entry)| sought.accepts(entry.meaning) && self.sees(file, entry));
        let known = visible
            .map(|(name, _)| name)
            .chain(nearby)
            .chain(predeclared_names().filter(|_| sought == Sought::Type));
        let keywords: &[&str] = if sought == Sought::Value { &LONE_KEYWORDS } else { &[] };
        let similar = foreign_type_name(&text)
            .filter(|_| sought == Sought::Type)
            .or_else(|| {
                (sought == Sought::Value && matches!(&*text, "nil" | "NULL" | "nullptr"))
                    .then_some("null")
            })
            .or_else(|| {
                most_similar(
                    &text,
                    known.map(|name| self.text(name)).chain(keywords.iter().copied()),
                )
            });
        Some(errors::did_you_mean(error, name.span, similar))
    }

    pub fn explain_private(&self, name: Ident, entry: Entry) -> Diagnostic {
        let items = &self.workspace.tree(entry.span.file).items;
        let item =
            items[..items.partition_point(|item| item.span.start <= entry.span.start)].last();
        let editable = item.filter(|_| !self.modules[entry.span.file].in_library);
        errors::private(
            name.span,
            self.text(name.name),
            entry.span,
            editable.map(|item| item.span.before()),
        )
    }

    /// Offers the import, as a fix if only one module has the name.
    pub fn suggest_import(
        &self,
        error: Diagnostic,
        file: FileId,
        modules: &[String],
    ) -> Diagnostic {
        let [module] = modules else {
            let lines: Vec<String> =
                modules.iter().take(6).map(|it| format!("`import {it}`")).collect();
            return error.help(format!("add the import that you mean: {}", lines.join(", ")));
        };
        let source = &self.workspace.sources[file];
        let line_end = if source.text.contains("\r\n") { "\r\n" } else { "\n" };
        let items = &self.workspace.tree(file).items;
        let edit = match items.iter().find(|item| matches!(item.kind, ItemKind::Import(_))) {
            Some(first) => Edit::new(first.span.before(), format!("import {module}{line_end}")),
            None => {
                Edit::new(Span::new(file, 0, 0), format!("import {module}{line_end}{line_end}"))
            }
        };
        error.fix(format!("add `import {module}`"), [edit])
    }

    /// The modules that `file` does not import and that have this name: the program's, or else
    /// the library's.
    pub fn modules_offering(&self, file: FileId, name: Symbol, sought: Sought) -> Vec<String> {
        let offers = |module: FileId| {
            self.scopes
                .declared(module, name)
                .iter()
                .any(|it| it.is_pub && sought.accepts(it.meaning))
        };
        let own = self
            .scopes
            .declarers(name)
            .iter()
            .filter(|&&it| it != file && !self.modules[it].in_library && offers(it));
        let mut modules: Vec<String> =
            own.filter_map(|&it| self.modules[it].import_path.clone()).collect();
        if let Some(loader) = self.loader.filter(|_| modules.is_empty()) {
            let read = || LibraryNames::read(loader, &self.workspace.names);
            let library = self.workspace.library_names.get_or_init(read);
            let declared = library.modules.get(&name).into_iter().flatten();
            modules.extend(
                declared
                    .filter(|(role, _)| sought.accepts_role(*role))
                    .map(|(_, path)| path.clone()),
            );
        }
        let imported = self.modules[file]
            .imported
            .iter()
            .filter_map(|&it| self.modules[it].import_path.as_ref());
        let imported: Vec<&String> = imported.collect();
        modules.retain(|module| !imported.contains(&module));
        modules.sort();
        modules.dedup();
        modules
    }

    /// Offers the editor what `file` sees at file scope.
    pub fn offer_items(&mut self, file: FileId, is_wanted: impl Fn(Meaning) -> bool) {
        let visible = self
            .scopes
            .all()
            .filter(|(_, entry)| is_wanted(entry.meaning) && self.sees(file, entry));
        let declared = visible.map(|(name, entry)| match entry.meaning {
            Meaning::Type(id) if self.types[id].is_enum => (name, Role::Enum, Some(entry.span)),
            meaning => (name, role_of(meaning), Some(entry.span)),
        });
        let all: Vec<_> =
            declared.chain(predeclared_names().map(|name| (name, Role::Struct, None))).collect();
        for (name, role, definition) in all {
            self.offer(Completion { name: self.text(name).to_owned(), role, definition, ty: None });
        }
    }
}
