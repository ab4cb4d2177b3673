//! From a name to its definition, and from there to every use.

use super::programs::Program;
use super::{Cursor, Ide, Role};
use crate::sema::index::{Focus, Index, Occurrence};
use crate::source::{FileId, Span};
use crate::syntax::documentation::members;

pub(super) struct Users {
    programs: Vec<Program>,
    focus: Focus,
}

impl Ide {
    /// A name in a generic body may have several.
    pub fn definitions(&mut self, cursor: Cursor) -> Vec<Span> {
        meanings_at(&self.index(cursor.file), cursor)
            .iter()
            .filter_map(|it| it.definition)
            .collect()
    }

    /// The declarations and uses of what is under the cursor, in order. Uses inside the library
    /// count only when the cursor is there too.
    pub fn references(&mut self, cursor: Cursor) -> Vec<Occurrence> {
        let definitions = self.definitions(cursor);
        let mut found = Vec::new();
        for (_, index) in self.explore_users(&self.users_of(cursor.file, &definitions)) {
            let is_wanted =
                |it: &Occurrence| it.definition.is_some_and(|it| definitions.contains(&it));
            found.extend(index.occurrences.into_iter().filter(is_wanted));
        }
        let in_library = |file| self.location(file).in_library;
        found.retain(|it| {
            it.is_declaration() || in_library(cursor.file) || !in_library(it.span.file)
        });
        found.sort_by(|a, b| self.order_of(a.span).cmp(&self.order_of(b.span)));
        found.dedup_by_key(|it| it.span);
        found
    }

    fn order_of(&self, span: Span) -> (&std::path::Path, u32) {
        (&self.location(span.file).identity, span.start)
    }

    /// The code that may use these definitions, of which `file` uses one.
    pub(super) fn users_of(&self, file: FileId, definitions: &[Span]) -> Users {
        if definitions.iter().all(|&it| self.is_local(it)) {
            return Users { programs: vec![self.program_of(file)], focus: Focus::File(file) };
        }
        Users { programs: self.wide_programs(Some(file)), focus: Focus::Everything }
    }

    /// The number of errors and the index of each program.
    pub(super) fn explore_users(&mut self, users: &Users) -> Vec<(usize, Index)> {
        let analyses = users.programs.iter().map(|program| self.explore(program, users.focus));
        analyses
            .map(|(found, index)| (found.iter().filter(|it| it.is_error()).count(), index))
            .collect()
    }

    /// Whether only the item that declares a name can use it.
    pub(super) fn is_local(&self, definition: Span) -> bool {
        let tree = self.workspace.tree(definition.file);
        definition.start < definition.end
            && self.item_around(definition).is_some_and(|item| {
                let members = members(tree, item);
                item.name().is_none_or(|name| name.span != definition)
                    && members.iter().all(|&(_, name)| name != definition)
            })
    }
}

/// What the word or operator that the cursor touches means. Between two, it is the later one.
pub(super) fn meanings_at(index: &Index, Cursor { file, offset }: Cursor) -> &[Occurrence] {
    let before = index.within(Span::new(file, 0, offset + 1)).iter().map(|it| it.span);
    // The span of `[i]` holds that of `i`, which starts later.
    let name = before.rev().find(|span| span.start < span.end && span.touches(offset));
    name.map_or(&[], |name| index.at(name))
}

/// The role of a use is `Variable` where its declaration's is `Parameter` or `Constant`.
pub(super) fn declared_role(index: &Index, occurrence: &Occurrence) -> Role {
    let declarations = occurrence.definition.map_or(&[][..], |name| index.at(name));
    declarations.iter().find(|it| it.is_declaration()).unwrap_or(occurrence).role
}
