//! What is shown of a definition: its declaration as source, and its comment.

use super::{Cursor, Ide, Role};
use crate::sema::index::{Index, Occurrence};
use crate::source::Span;
use crate::syntax::documentation::{comment_above, heading, members, opening_comment};
use crate::syntax::tree::{Item, ItemKind};

/// How many of a type's members a hover lists.
const SHOWN_MEMBERS: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    pub code: String,
    /// Markdown.
    pub comment: String,
}

impl Ide {
    /// The name under the cursor, and each thing that it means.
    pub fn hover(&mut self, cursor: Cursor) -> Option<(Span, Vec<Description>)> {
        let index = self.index(cursor.file);
        let meanings = super::navigation::meanings_at(&index, cursor);
        let descriptions = meanings.iter().map(|it| self.describe_use(&index, it)).collect();
        Some((meanings.first()?.span, descriptions))
    }

    fn describe_use(&self, index: &Index, occurrence: &Occurrence) -> Description {
        let name = self.workspace.sources.text(occurrence.span);
        let ty = index.type_of(occurrence);
        let typed = ty.map_or(name.to_owned(), |ty| format!("{name}: {ty}"));
        let plain = |code| Description { code, comment: String::new() };
        let Some(definition) = occurrence.definition else { return plain(typed) };
        if occurrence.role == Role::Module {
            let comment = opening_comment(self.text(definition.file));
            return Description { code: format!("import {name}"), comment };
        }
        let Some(mut declared) = self.describe(definition) else {
            return plain(match super::navigation::declared_role(index, occurrence) {
                Role::TypeParameter => format!("${name}"),
                Role::Constant => format!("const {typed}"),
                _ => format!("let {typed}"),
            });
        };
        let is_unwritten = |ty: &&str| match occurrence.role {
            Role::Function => declared.code.contains('$'),
            Role::Variant => ty.contains('('),
            _ => !declared.code.contains(&format!("{name}: {ty}")),
        };
        if let Some(ty) = ty.filter(is_unwritten) {
            declared.code += &format!("\n// here: {ty}");
        }
        declared
    }

    /// An item, a member or a parameter, by the span of its name.
    pub(super) fn describe(&self, name: Span) -> Option<Description> {
        let (text, tree) = (self.text(name.file), self.workspace.tree(name.file));
        let item = self.item_around(name)?;
        let (shown, start) = match &item.kind {
            _ if item.name().is_some_and(|it| it.span == name) => {
                let comment = comment_above(text, item.span);
                return Some(Description { code: self.declaration(item), comment });
            }
            ItemKind::Function(function) => {
                let parameter = function.parameters.iter().find(|it| it.name.span == name)?;
                (name.to(tree[parameter.ty].span), name)
            }
            _ => members(tree, item).into_iter().find(|&(_, member)| member == name)?,
        };
        let owner = item.name().filter(|_| matches!(item.kind, ItemKind::Enum(_)));
        let owner = owner.map(|it| format!("{}.", &text[it.span.range()])).unwrap_or_default();
        let code = owner + &text[shown.range()];
        Some(Description { code, comment: comment_above(text, start) })
    }

    fn declaration(&self, item: &Item) -> String {
        let (text, tree) = (self.text(item.span.file), self.workspace.tree(item.span.file));
        let mut code = text[heading(text, tree, item).range()].to_owned();
        let members = members(tree, item);
        if !members.is_empty() {
            code += " {\n";
            for (member, _) in members.iter().take(SHOWN_MEMBERS) {
                code += &format!("    {}\n", &text[member.range()]);
            }
            if members.len() > SHOWN_MEMBERS {
                code += &format!("    // and {} more\n", members.len() - SHOWN_MEMBERS);
            }
            code += "}";
        }
        code
    }

    pub(super) fn item_around(&self, span: Span) -> Option<&Item> {
        let items = &self.workspace.tree(span.file).items;
        let before = &items[..items.partition_point(|item| item.span.start <= span.start)];
        before.last().filter(|item| span.end <= item.span.end)
    }
}
