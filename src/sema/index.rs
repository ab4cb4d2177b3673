//! What the checker records for an editor: what each name means, and what could stand at the
//! cursor. A definition is identified by the span of its name.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::declarations::{FunctionId, function_at};
use super::infer;
use super::types::{TypeId, Types};
use crate::source::{FileId, Names, Span};

/// Which part of a program a tool asks about. Bodies outside it are checked only where needed.
#[derive(Clone, Copy, Debug)]
pub enum Focus {
    Everything,
    /// The names outside all bodies.
    Declarations,
    File(FileId),
    /// A file's names, and what could replace the one that holds this offset.
    Cursor(FileId, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The definition is the empty span at the start of the module's file.
    Module,
    /// Or a built-in type.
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

/// A name, an operator that calls a function, or the empty span where a `for` does.
#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    pub span: Span,
    /// Built-in types and fields have none.
    pub definition: Option<Span>,
    pub role: Role,
    ty: Option<TypeId>,
}

impl Occurrence {
    pub fn is_declaration(&self) -> bool {
        self.definition == Some(self.span)
    }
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
    /// The focus holds a generic body, whose instances may be asked for anywhere.
    needs_callers: bool,
    type_names: FxHashMap<TypeId, String>,
}

impl Index {
    pub(super) fn new(focus: Focus) -> Index {
        Index {
            occurrences: Vec::new(),
            completions: Vec::new(),
            focus,
            needs_callers: false,
            type_names: FxHashMap::default(),
        }
    }

    /// The meanings of exactly this name.
    pub fn at(&self, name: Span) -> &[Occurrence] {
        let rest = &self.occurrences[self.occurrences.partition_point(|it| it.span < name)..];
        &rest[..rest.partition_point(|it| it.span == name)]
    }

    /// The occurrences that start inside `span`.
    pub fn within(&self, span: Span) -> &[Occurrence] {
        let from = |place: Span| self.occurrences.partition_point(|it| it.span < place);
        &self.occurrences[from(span.before())..from(span.after())]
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
    fn focus(&self) -> Focus {
        self.index.as_ref().map_or(Focus::Everything, |index| index.focus)
    }

    fn is_focused_file(&self, file: FileId) -> bool {
        matches!(self.focus(), Focus::File(it) | Focus::Cursor(it, _) if it == file)
    }

    /// Whether this file's bodies may be checked.
    pub(super) fn is_in_focus(&self, file: FileId) -> bool {
        matches!(self.focus(), Focus::Everything)
            || self.is_focused_file(file)
            || self.index.as_ref().is_some_and(|index| index.needs_callers)
    }

    /// Whether the body whose name is here is checked even if nothing reaches it.
    pub(super) fn wants_body(&self, name: Span) -> bool {
        self.is_focused_file(name.file)
            || (self.is_checked_whole(name.file) && self.is_in_focus(name.file))
    }

    /// A generic body answers from its instances, so a focus on one takes in every caller.
    pub(super) fn widen_focus_to_callers(&mut self) {
        let (Focus::File(file) | Focus::Cursor(file, _)) = self.focus() else { return };
        let tree = self.tree(file);
        let needs_callers = (0..self.declarations.functions.len()).map(FunctionId::new).any(|id| {
            let declared = &self.declarations[id];
            declared.name.span.file == file
                && (matches!(self.focus(), Focus::File(_))
                    || self.has_cursor(tree.items[declared.item].span))
                && self.signature(id).is_generic()
        });
        self.index.iter_mut().for_each(|index| index.needs_callers = needs_callers);
    }

    pub(super) fn has_cursor(&self, span: Span) -> bool {
        matches!(self.focus(), Focus::Cursor(file, at)
            if file == span.file && span.touches(at))
    }

    pub(super) fn offer(&mut self, completion: Completion) {
        if let Some(index) = &mut self.index {
            index.completions.push(completion);
        }
    }

    pub(super) fn note_typed_use(
        &mut self,
        span: Span,
        definition: Option<Span>,
        role: Role,
        ty: Option<TypeId>,
    ) {
        let Some(index) = &mut self.index else { return };
        let is_wanted = match index.focus {
            Focus::Everything | Focus::Declarations => true,
            Focus::File(file) | Focus::Cursor(file, _) => file == span.file,
        };
        // A name that a syntax error left out has no text to point at.
        if is_wanted && (span.start < span.end || definition != Some(span)) {
            index.occurrences.push(Occurrence { span, definition, role, ty });
        }
    }

    pub(super) fn note_use(&mut self, span: Span, definition: Span, role: Role) {
        self.note_typed_use(span, Some(definition), role, None);
    }

    pub(super) fn note_definition(&mut self, name: Span, role: Role) {
        self.note_use(name, name, role);
    }

    pub(super) fn note_module(&mut self, path: Span, module: FileId) {
        self.note_use(path, Span::new(module, 0, 0), Role::Module);
    }

    /// Notes the names that checking has not passed: the parameters of functions with no body, and
    /// the locals and plain calls of generic bodies with no instance.
    pub(super) fn index_unchecked_functions(&mut self) {
        if self.index.is_none() {
            return;
        }
        for function in (0..self.declarations.functions.len()).map(FunctionId::new) {
            let declared = &self.declarations[function];
            if !self.wants_body(declared.name.span) {
                continue;
            }
            if declared.directives.foreign || declared.directives.intrinsic {
                let tree = self.tree(declared.name.span.file);
                for parameter in &function_at(tree, declared.item).parameters {
                    self.note_definition(parameter.name.span, Role::Parameter);
                }
            } else if self.signature(function).is_generic() && !self.instances.has_any(function) {
                infer::read_template(self, function);
            }
        }
    }
}
