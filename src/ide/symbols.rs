//! The declarations of a file, and a search through those of every file. Both need only syntax.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::{Ide, Role};
use crate::source::{FileId, Location, Span, files_under};
use crate::syntax::documentation::{heading, members, one_line};
use crate::syntax::tree::{Item, ItemKind};

/// An editor searches again as the query grows, so it needs only the best.
const MOST_MATCHES: usize = 512;

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    pub role: Role,
    pub detail: String,
    pub name_span: Span,
    pub span: Span,
    pub members: Vec<Symbol>,
    /// A member's type, once it stands alone.
    pub owner: Option<String>,
}

impl Symbol {
    /// This, and then each of its members.
    pub fn flatten(mut self) -> impl Iterator<Item = Symbol> {
        let (members, owner) = (std::mem::take(&mut self.members), Some(self.name.clone()));
        let members = members.into_iter().map(move |it| Symbol { owner: owner.clone(), ..it });
        std::iter::once(self).chain(members)
    }
}

impl Ide {
    pub fn symbols(&self, file: FileId) -> Vec<Symbol> {
        self.workspace.tree(file).items.iter().filter_map(|item| self.symbol(item)).collect()
    }

    fn symbol(&self, item: &Item) -> Option<Symbol> {
        let (text, tree) = (self.text(item.span.file), self.workspace.tree(item.span.file));
        let (name, role) = match &item.kind {
            ItemKind::Function(it) => (it.name.span, Role::Function),
            ItemKind::Struct(it) => (it.name.span, Role::Struct),
            ItemKind::Enum(it) => (it.name.span, Role::Enum),
            ItemKind::Constant(it) => (it.name.span, Role::Constant),
            ItemKind::Test(it) => (it.name_span, Role::Function),
            ItemKind::Import(_) | ItemKind::Link(_) => return None,
        };
        let plain = |name: Span, role, shown: Span, span| {
            (name.start < name.end).then(|| Symbol {
                name: text[name.range()].to_owned(),
                role,
                detail: one_line(&text[shown.range()]),
                name_span: name,
                span,
                members: Vec::new(),
                owner: None,
            })
        };
        let member_role = if role == Role::Enum { Role::Variant } else { Role::Field };
        let members = members(tree, item).into_iter();
        let members = members.filter_map(|(span, name)| plain(name, member_role, span, span));
        let symbol = plain(name, role, heading(text, tree, item), item.span)?;
        Some(Symbol { members: members.collect(), ..symbol })
    }

    /// The declarations under `folders` and in the open programs whose names have the letters of
    /// `query` in order, best first.
    pub fn find_symbols(&mut self, folders: &[PathBuf], query: &str) -> Vec<Symbol> {
        let in_folders = folders.iter().flat_map(|it| files_under(it).unwrap_or_default());
        let mut locations: Vec<Location> = in_folders.map(|it| self.library.locate(&it)).collect();
        locations.extend(self.wide_programs(None).into_iter().flat_map(|it| it.request.roots));
        let files: BTreeSet<FileId> =
            locations.iter().filter_map(|it| self.load_location(it).ok()).collect();

        let query = query.to_lowercase();
        let all = files.into_iter().flat_map(|file| self.symbols(file)).flat_map(Symbol::flatten);
        let mut found: Vec<_> =
            all.filter_map(|it| Some((looseness(&it.name, &query)?, it))).collect();
        found.sort_by(|(a, first), (b, second)| (a, &first.name).cmp(&(b, &second.name)));
        found.into_iter().take(MOST_MATCHES).map(|(_, it)| it).collect()
    }
}

/// From 0 for the very name to 3 for scattered letters.
fn looseness(name: &str, query: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let mut letters = name.chars();
    let is_scattered = query.chars().all(|wanted| letters.any(|letter| letter == wanted));
    [name == query, name.starts_with(query), name.contains(query), is_scattered]
        .iter()
        .position(|&holds| holds)
}
