//! Renames a definition and its uses, or says why that would change the program.
//!
//! The edits are tried before they are offered: the renamed program must have no further error,
//! and each definition as many uses as before. That finds every clash and capture with the
//! checker's own rules.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::navigation::meanings_at;
use super::words::{is_name, span_of};
use super::{Cursor, Ide, Role};
use crate::diagnostics::Edit;
use crate::sema::index::{Index, Occurrence};
use crate::source::{FileId, Span};
use crate::syntax::documentation::heading;
use crate::syntax::tree::{Item, ItemKind};

/// The number of errors and the index of each program.
type Analyses = [(usize, Index)];

impl Ide {
    /// The name that a rename at the cursor would change.
    pub fn renameable(&mut self, cursor: Cursor) -> Result<Span, String> {
        self.rename_target(cursor).map(|(name, _)| name)
    }

    pub fn rename(&mut self, cursor: Cursor, new_name: &str) -> Result<Vec<Edit>, String> {
        let (name, definition) = self.rename_target(cursor)?;
        if !is_name(new_name) || new_name == "_" {
            return Err(format!("`{new_name}` cannot be a name"));
        }
        let old_name = self.workspace.sources.text(name).to_owned();
        if new_name == old_name {
            return Ok(Vec::new());
        }
        let users = self.users_of(cursor.file, &[definition]);
        let before = self.explore_users(&users);
        let uses = self.linked_uses(&before, definition);
        self.refuse_fixed_names(cursor.file, &uses, &old_name)?;
        self.refuse_unresolved(&before, definition, &old_name)?;

        let edit_of = |it: &Occurrence| match it.role {
            _ if !self.is_shorthand(it.span) => Edit::new(it.span, new_name),
            Role::Field => Edit::new(it.span, format!("{new_name} = {old_name}")),
            _ => Edit::new(it.span, format!("{old_name} = {new_name}")),
        };
        let edits: Vec<Edit> = uses.iter().map(edit_of).collect();
        let after = self.with_edits(&edits, |this| this.explore_users(&users));
        // A rename may be the very fix, as for a name that is declared twice.
        let errors = |analyses: &Analyses| analyses.iter().map(|it| it.0).sum::<usize>();
        let is_sound = match errors(&after).cmp(&errors(&before)) {
            Ordering::Less => true,
            Ordering::Equal => self.use_counts(&before) == self.use_counts(&after),
            Ordering::Greater => false,
        };
        if !is_sound {
            return Err(format!(
                "renaming `{old_name}` to `{new_name}` would cause an error, or change what a \
                 name refers to"
            ));
        }
        Ok(edits)
    }

    /// The name under the cursor and its definition. Of a shorthand's two, it takes the value's.
    fn rename_target(&mut self, cursor: Cursor) -> Result<(Span, Span), String> {
        let index = self.index(cursor.file);
        let meaning = meanings_at(&index, cursor).iter().min_by_key(|it| it.role == Role::Field);
        let meaning = meaning.ok_or("there is no name here")?;
        let name = self.workspace.sources.text(meaning.span);
        let definition = meaning.definition.ok_or_else(|| format!("`{name}` is built in"))?;
        if meaning.role == Role::Module {
            return Err("a module has the name of its file: rename that".to_owned());
        }
        self.refuse_fixed_names(cursor.file, &[*meaning], self.workspace.sources.text(definition))?;
        Ok((meaning.span, definition))
    }

    /// One occurrence for each place to edit. A name in a generic body that means several
    /// definitions ties them together, so that all are renamed.
    fn linked_uses(&self, analyses: &Analyses, definition: Span) -> Vec<Occurrence> {
        let mut definitions = BTreeSet::from([definition]);
        loop {
            let (mut uses, known) = (BTreeMap::new(), definitions.len());
            for (_, index) in analyses {
                for found in &index.occurrences {
                    if found.definition.is_some_and(|it| definitions.contains(&it)) {
                        uses.insert(found.span, *found);
                        let is_field = |it: &Occurrence| it.role == Role::Field;
                        let rivals = index.at(found.span).iter().filter(|rival| {
                            is_field(rival) == is_field(found) || !self.is_shorthand(found.span)
                        });
                        definitions.extend(rivals.filter_map(|it| it.definition));
                    }
                }
            }
            if definitions.len() == known {
                return uses.into_values().collect();
            }
        }
    }

    /// Whether this is the `x` of `Point { x }`, which names both a field and a value.
    fn is_shorthand(&self, name: Span) -> bool {
        let tree = self.workspace.tree(name.file);
        tree.field_values.all().iter().any(|it| it.name.span == name && tree[it.value].span == name)
    }

    /// Refuses a name that something outside the program's own text relies on.
    fn refuse_fixed_names(
        &self,
        file: FileId,
        uses: &[Occurrence],
        name: &str,
    ) -> Result<(), String> {
        let program = self.program_of(file);
        for (span, definition) in uses.iter().filter_map(|it| Some((it.span, it.definition?))) {
            let item = self.item_around(definition);
            let function = item.and_then(|item| match &item.kind {
                ItemKind::Function(function) if function.name.span == definition => Some(function),
                _ => None,
            });
            let reason = if self.location(definition.file).in_library {
                "belongs to the standard library".to_owned()
            } else if !program.owns(self.location(definition.file)) {
                "belongs to a dependency".to_owned()
            } else if self.location(span.file).in_library {
                format!("is what the standard library calls at {}", self.place(span))
            } else if self.workspace.sources.text(span) != name {
                format!("is what the language calls at {}", self.place(span))
            } else if function.is_some_and(|it| it.directives.foreign) {
                "is the name of a C function".to_owned()
            } else if function.is_some() && name == "main" {
                "is where the program starts".to_owned()
            } else {
                continue;
            };
            return Err(format!("`{name}` {reason}"));
        }
        Ok(())
    }

    /// Refuses if the name also stands where the checker could not tell what it means.
    fn refuse_unresolved(
        &self,
        analyses: &Analyses,
        definition: Span,
        name: &str,
    ) -> Result<(), String> {
        let users = analyses.iter().filter(|(_, index)| !index.at(definition).is_empty());
        let files = users.flat_map(|(_, index)| &index.occurrences).map(|it| it.span.file);
        let mut files: BTreeSet<FileId> = files.collect();
        files.retain(|&file| !self.location(file).in_library && self.text(file).contains(name));
        let scope = self.item_around(definition).filter(|_| self.is_local(definition));
        for file in files {
            let text = self.text(file);
            let tokens = self.tokens(file).tokens;
            for pair in tokens.windows(2).filter(|pair| pair[1].text(text) == name) {
                let span = span_of(file, pair[1]);
                let Some(item) = self.item_around(span) else { continue };
                let may_mean_it = match scope {
                    Some(scope) => scope.span == item.span && pair[0].text(text) != ".",
                    None => true,
                };
                let is_resolved = analyses.iter().any(|(_, index)| !index.at(span).is_empty());
                if let Some(reason) = self.doubt_about(item).filter(|_| may_mean_it && !is_resolved)
                {
                    return Err(format!("the `{name}` at {} is in {reason}", self.place(span)));
                }
            }
        }
        Ok(())
    }

    fn doubt_about(&self, item: &Item) -> Option<&'static str> {
        let (text, tree) = (self.text(item.span.file), self.workspace.tree(item.span.file));
        match item.kind {
            ItemKind::Import(_) => None,
            _ if item.is_broken => Some("code with a syntax error: mend that first"),
            ItemKind::Function(_) if text[heading(text, tree, item).range()].contains('$') => {
                Some("a generic function, and no call shows what it means there")
            }
            _ => None,
        }
    }

    /// How often each definition is used, in order. What the library says of itself is left out,
    /// since the checker reads only as much of it as the program's names lead to.
    fn use_counts(&self, analyses: &Analyses) -> Vec<usize> {
        let mut counts = BTreeMap::<Option<Span>, usize>::new();
        for it in analyses.iter().flat_map(|(_, index)| &index.occurrences) {
            let mut spans = [it.span].into_iter().chain(it.definition);
            if spans.any(|span| !self.location(span.file).in_library) {
                *counts.entry(it.definition).or_default() += 1;
            }
        }
        counts.into_values().collect()
    }

    fn place(&self, span: Span) -> String {
        let file = &self.workspace.sources[span.file];
        format!("{}:{}", file.location.display, file.line_column(span.start).line)
    }
}
