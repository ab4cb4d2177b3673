//! What the checker records for an editor: what each name means, and what could stand at the
//! cursor. A definition is identified by the span of its name.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::declarations::FunctionId;
use super::infer;
use super::types::{TypeId, Types};
use crate::source::{FileId, Names, Span};

/// Which part of a program an editor asks about.
#[derive(Clone, Debug, Default)]
pub struct Focus {
    /// Only these files' bodies are checked, and only their names recorded. With none, all are.
    pub files: Option<Vec<FileId>>,
    /// Where to find completions: in or at the end of a name, or after a `.`.
    pub cursor: Option<(FileId, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The definition is the empty span at the start of the module's file.
    Module,
    Struct,
    Enum,
    TypeParameter,
    Field,
    Variant,
    Constant,
    Function,
    /// Only at its declaration; a use of a parameter or a local constant is a `Variable`.
    Parameter,
    Variable,
}

/// A name, or an operator that calls a function. At a declaration, `span == definition`.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub span: Span,
    pub definition: Span,
    pub role: Role,
    ty: Option<TypeId>,
}

/// Something that can be written at the cursor.
#[derive(Clone, Debug)]
pub struct Completion {
    pub name: String,
    pub role: Role,
    /// Built-in types and fields have none.
    pub definition: Option<Span>,
    pub ty: Option<String>,
}

#[derive(Debug)]
pub struct Index {
    /// In the order of their spans. In a generic body, a name has one for each definition that
    /// it has in some instance.
    pub occurrences: Vec<Occurrence>,
    pub completions: Vec<Completion>,
    focus: Focus,
    type_names: FxHashMap<TypeId, String>,
}

impl Index {
    pub(super) fn new(focus: Focus) -> Index {
        Index {
            occurrences: Vec::new(),
            completions: Vec::new(),
            focus,
            type_names: FxHashMap::default(),
        }
    }

    /// The type of a value, or a function's type at a call, as source would spell it. In a
    /// generic body there is one only if all instances agree.
    pub fn type_of(&self, occurrence: &Occurrence) -> Option<&str> {
        self.type_names.get(&occurrence.ty?).map(String::as_str)
    }

    pub(super) fn finish(mut self, types: &Types, names: &Names) -> Index {
        self.occurrences.sort_by_key(|it| (it.span, it.definition, it.ty.is_none()));
        self.occurrences.dedup_by(|later, kept| {
            let is_same = (later.span, later.definition) == (kept.span, kept.definition);
            if is_same && later.ty.is_some() && later.ty != kept.ty {
                kept.ty = None;
            }
            is_same
        });
        for ty in self.occurrences.iter().filter_map(|it| it.ty) {
            self.type_names.entry(ty).or_insert_with(|| types.display(ty, names));
        }
        self.completions.sort_by(|a, b| (&a.name, a.definition).cmp(&(&b.name, b.definition)));
        self.completions.dedup_by(|a, b| (&a.name, a.definition) == (&b.name, b.definition));
        self
    }
}

impl Checker<'_> {
    pub(super) fn is_in_focus(&self, file: FileId) -> bool {
        let files = self.index.as_ref().and_then(|index| index.focus.files.as_ref());
        files.is_none_or(|files| files.contains(&file))
    }

    /// Whether the body whose name is here is checked even if nothing reaches it.
    pub(super) fn wants_body(&self, name: Span) -> bool {
        let is_open = self.index.as_ref().is_some_and(|index| index.focus.files.is_some());
        (is_open || self.is_checked_whole(name.file)) && self.is_in_focus(name.file)
    }

    pub(super) fn has_cursor(&self, name: Span) -> bool {
        let cursor = self.index.as_ref().and_then(|index| index.focus.cursor);
        cursor.is_some_and(|(file, at)| file == name.file && (name.start..=name.end).contains(&at))
    }

    pub(super) fn offer(&mut self, completion: Completion) {
        if let Some(index) = &mut self.index {
            index.completions.push(completion);
        }
    }

    pub(super) fn note_typed_use(
        &mut self,
        span: Span,
        definition: Span,
        role: Role,
        ty: Option<TypeId>,
    ) {
        if self.is_in_focus(span.file)
            && let Some(index) = &mut self.index
        {
            index.occurrences.push(Occurrence { span, definition, role, ty });
        }
    }

    pub(super) fn note_use(&mut self, span: Span, definition: Span, role: Role) {
        self.note_typed_use(span, definition, role, None);
    }

    pub(super) fn note_definition(&mut self, name: Span, role: Role) {
        self.note_use(name, name, role);
    }

    pub(super) fn note_module(&mut self, path: Span, module: FileId) {
        self.note_use(path, Span::new(module, 0, 0), Role::Module);
    }

    /// Resolves the locals and plain calls of generic bodies, which may have no instance.
    pub(super) fn index_generic_bodies(&mut self) {
        if self.index.is_none() {
            return;
        }
        for function in (0..self.declarations.functions.len()).map(FunctionId::new) {
            let declared = &self.declarations[function];
            let has_body = !declared.directives.foreign && !declared.directives.intrinsic;
            if has_body
                && self.wants_body(declared.name.span)
                && self.signature(function).is_generic()
            {
                infer::read_template(self, function);
            }
        }
    }
}
