//! What a name means at file scope: the file's own items, then its imports', then the prelude's.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::checker::Checker;
use super::declarations::FunctionId;
use super::errors;
use super::program::ConstantId;
use super::types::{NominalId, TypeKind};
use crate::source::{FileId, Span, Symbol};
use crate::syntax::tree::Ident;

/// How far a declaration is from its use. The nearest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nearness {
    File,
    Import,
    Prelude,
    /// Seen by library code only because an argument's type is from there.
    Elsewhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Type(NominalId),
    Constant(ConstantId),
    Function(FunctionId),
    Variant(NominalId, u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub meaning: Meaning,
    pub is_pub: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    pub function: FunctionId,
    pub nearness: Nearness,
}

/// The nearest meaning of one kind that a name has.
#[derive(Clone, Copy)]
pub(super) struct Found<T> {
    pub value: T,
    pub nearness: Nearness,
    pub span: Span,
    /// An equally near one.
    pub rival: Option<Span>,
}

#[derive(Default)]
pub(super) struct Scopes {
    entries: FxHashMap<(FileId, Symbol), SmallVec<[Entry; 1]>>,
    declarers: FxHashMap<Symbol, Declarers>,
    overloads: FxHashMap<(FileId, Symbol), Rc<[Candidate]>>,
    by_first_parameter: FxHashMap<(FileId, Symbol), ByFirstParameter>,
}

/// An overload set longer than this is indexed, so that a `format` for each of many types does
/// not make each call try them all.
const MAX_UNINDEXED: usize = 8;

/// An overload set, by the declared type that a function's first parameter can take.
struct ByFirstParameter {
    declared: FxHashMap<NominalId, Rc<[Candidate]>>,
    /// Those that take any type. They are in each of the other lists too.
    generic: Rc<[Candidate]>,
}

/// The modules that declare one name.
#[derive(Default)]
struct Declarers {
    prelude: SmallVec<[FileId; 2]>,
    others: SmallVec<[FileId; 2]>,
}

impl Scopes {
    pub fn declared(&self, file: FileId, name: Symbol) -> &[Entry] {
        self.entries.get(&(file, name)).map_or(&[], |entries| entries)
    }

    /// The modules outside the prelude that declare this name.
    pub fn declarers(&self, name: Symbol) -> &[FileId] {
        self.declarers.get(&name).map_or(&[], |declarers| &declarers.others)
    }

    /// Every declaration of the program, in no useful order.
    pub fn all(&self) -> impl Iterator<Item = (Symbol, &Entry)> {
        self.entries.iter().flat_map(|(&(_, name), all)| all.iter().map(move |entry| (name, entry)))
    }
}

impl Checker<'_> {
    pub fn declare(&mut self, name: Ident, meaning: Meaning, is_pub: bool) {
        let file = name.span.file;
        let entries = self.scopes.entries.entry((file, name.name)).or_default();
        let earlier = match meaning {
            Meaning::Type(_) => entries.iter().find(|it| matches!(it.meaning, Meaning::Type(_))),
            Meaning::Constant(_) => {
                entries.iter().find(|it| matches!(it.meaning, Meaning::Constant(_)))
            }
            Meaning::Function(_) | Meaning::Variant(..) => None,
        };
        if let Some(&Entry { span, .. }) = earlier {
            return self.report(errors::declared_twice(name.span, self.text(name.name), span));
        }
        entries.push(Entry { meaning, is_pub, span: name.span });
        if entries.len() == 1 {
            let declarers = self.scopes.declarers.entry(name.name).or_default();
            let in_prelude = self.modules[file].in_prelude;
            if in_prelude { &mut declarers.prelude } else { &mut declarers.others }.push(file);
        }
    }

    /// Visits what `file` and the modules that it sees declare under `name`, nearest first,
    /// private or not.
    fn for_each_entry(&self, file: FileId, name: Symbol, mut visit: impl FnMut(&Entry, Nearness)) {
        let Some(declarers) = self.scopes.declarers.get(&name) else { return };
        let mut visit_module = |module, nearness| {
            self.scopes.declared(module, name).iter().for_each(|entry| visit(entry, nearness));
        };
        visit_module(file, Nearness::File);
        // Either list can be as long as the program, but seldom both.
        let imported = &self.modules[file].imported;
        if imported.len() < declarers.others.len() {
            imported.iter().for_each(|&module| visit_module(module, Nearness::Import));
        } else {
            for &module in declarers.others.iter().filter(|&module| imported.contains(module)) {
                visit_module(module, Nearness::Import);
            }
        }
        for &module in declarers.prelude.iter().filter(|&&module| module != file) {
            visit_module(module, Nearness::Prelude);
        }
    }

    fn find<T>(
        &self,
        file: FileId,
        name: Symbol,
        select: impl Fn(Meaning) -> Option<T>,
    ) -> Option<Found<T>> {
        let mut best: Option<Found<T>> = None;
        self.for_each_entry(file, name, |entry, nearness| {
            let is_visible = entry.is_pub || nearness == Nearness::File;
            let Some(value) = select(entry.meaning).filter(|_| is_visible) else { return };
            match &mut best {
                None => best = Some(Found { value, nearness, span: entry.span, rival: None }),
                Some(best) if best.nearness == nearness => best.rival = Some(entry.span),
                Some(_) => {}
            }
        });
        best
    }

    pub fn find_type(&self, file: FileId, name: Symbol) -> Option<Found<NominalId>> {
        self.find(file, name, |it| if let Meaning::Type(id) = it { Some(id) } else { None })
    }

    pub fn find_constant(&self, file: FileId, name: Symbol) -> Option<Found<ConstantId>> {
        self.find(file, name, |it| if let Meaning::Constant(id) = it { Some(id) } else { None })
    }

    pub fn find_variant(&self, file: FileId, name: Symbol) -> Option<Found<(NominalId, u32)>> {
        self.find(file, name, |it| match it {
            Meaning::Variant(id, position) => Some((id, position)),
            _ => None,
        })
    }

    /// Takes what a lookup found as the meaning of `name`, which is an error if it has a rival.
    pub fn accept<T>(&mut self, name: Ident, found: Found<T>) -> Option<T> {
        self.note_used(name.span.file, found.span.file);
        let Some(rival) = found.rival else { return Some(found.value) };
        self.report(errors::ambiguous_name(name.span, self.text(name.name), [found.span, rival]));
        None
    }

    pub fn note_used(&mut self, user: FileId, module: FileId) {
        if user != module {
            self.modules[user].used.insert(module);
        }
    }

    /// A private item of this name in a module that `file` imports.
    pub fn find_private(
        &self,
        file: FileId,
        name: Symbol,
        is_wanted: impl Fn(Meaning) -> bool,
    ) -> Option<Entry> {
        let mut private = None;
        self.for_each_entry(file, name, |entry, nearness| {
            if nearness == Nearness::Import && !entry.is_pub && is_wanted(entry.meaning) {
                private.get_or_insert(*entry);
            }
        });
        private
    }

    /// The functions of this name that `file` sees.
    pub fn overloads(&mut self, file: FileId, name: Symbol) -> Rc<[Candidate]> {
        if let Some(known) = self.scopes.overloads.get(&(file, name)) {
            return Rc::clone(known);
        }
        let mut candidates = SmallVec::<[Candidate; 16]>::new();
        self.for_each_entry(file, name, |entry, nearness| {
            if let Meaning::Function(function) = entry.meaning
                && (entry.is_pub || nearness == Nearness::File)
            {
                candidates.push(Candidate { function, nearness });
            }
        });
        let candidates: Rc<[Candidate]> = candidates.as_slice().into();
        self.scopes.overloads.insert((file, name), Rc::clone(&candidates));
        candidates
    }

    /// The same, less most of those that cannot take a first argument of this declared type.
    pub fn overloads_taking(
        &mut self,
        file: FileId,
        name: Symbol,
        first: Option<NominalId>,
    ) -> Rc<[Candidate]> {
        let all = self.overloads(file, name);
        let Some(first) = first.filter(|_| all.len() > MAX_UNINDEXED) else { return all };
        if !self.scopes.by_first_parameter.contains_key(&(file, name)) {
            let index = self.index_overloads(&all);
            self.scopes.by_first_parameter.insert((file, name), index);
        }
        let index = &self.scopes.by_first_parameter[&(file, name)];
        Rc::clone(index.declared.get(&first).unwrap_or(&index.generic))
    }

    fn index_overloads(&mut self, all: &[Candidate]) -> ByFirstParameter {
        let mut declared = FxHashMap::<NominalId, SmallVec<[Candidate; 2]>>::default();
        let mut generic = Vec::new();
        for &candidate in all {
            let parameters = self.signature(candidate.function).parameters;
            match self.types[parameters].first().map(|&ty| self.types.innermost_kind(ty)) {
                Some(TypeKind::Nominal(id, _)) => declared.entry(id).or_default().push(candidate),
                Some(TypeKind::Unknown(_)) => generic.push(candidate),
                _ => {}
            }
        }
        let with_generic =
            |(id, own): (_, SmallVec<_>)| (id, own.iter().chain(&generic).copied().collect());
        ByFirstParameter {
            declared: declared.into_iter().map(with_generic).collect(),
            generic: generic.into(),
        }
    }

    pub fn sees(&self, file: FileId, entry: &Entry) -> bool {
        let home = entry.span.file;
        let is_imported =
            self.modules[home].in_prelude || self.modules[file].imported.contains(&home);
        home == file || (entry.is_pub && is_imported)
    }
}
