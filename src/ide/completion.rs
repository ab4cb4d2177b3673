//! What can be written at the cursor.
//!
//! Half-typed code is made whole first: a made-up name is inserted at the cursor, so that `p.`,
//! `f()` and a blank line all hold a name, and the checker says what could stand in its place.

use super::words::is_word;
use super::{Cursor, Description, Ide, Role};
use crate::diagnostics::Edit;
use crate::sema::index::{Completion, Focus};
use crate::source::{Library, Span};
use crate::syntax::documentation::one_line;
use crate::syntax::token::{Token, TokenKind};

const PLACEHOLDER: &str = "name_at_cursor";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proposed {
    Name(Role),
    Keyword,
}

#[derive(Clone, Debug)]
pub struct Proposal {
    pub name: String,
    pub kind: Proposed,
    pub description: Description,
}

impl Proposal {
    fn bare(name: &str, kind: Proposed) -> Proposal {
        Proposal { name: name.to_owned(), kind, description: Description::default() }
    }
}

impl Ide {
    /// The likeliest come first. What is already typed of the word is for the editor to match.
    pub fn completions(&mut self, cursor: Cursor) -> Vec<Proposal> {
        use TokenKind::*;
        let Some(mut tokens) = self.tokens_before(cursor) else { return Vec::new() };
        let typed = tokens.pop_if(|last| last.end >= cursor.offset && last.kind.is_word());
        let last = tokens.last().copied();
        let is_in_literal = |last: Token| last.kind.is_literal() || last.kind == Unclosed;
        if typed.is_none() && last.is_some_and(|it| it.end >= cursor.offset && is_in_literal(it)) {
            return Vec::new();
        }
        let word_start = typed.map_or(cursor.offset, |it| it.start);
        if let Some(parents) = import_path(self.text(cursor.file), &tokens, word_start) {
            return self.import_completions(cursor, &parents);
        }

        let insertion =
            Edit::new(Span::new(cursor.file, cursor.offset, cursor.offset), PLACEHOLDER);
        let program = self.program_of(cursor.file);
        let previous = last.map(|it| it.kind);
        let is_member = matches!(previous, Some(Dot | QuestionDot));
        let mut proposals = self.with_edits(&[insertion], |this| {
            let (_, index) = this.explore(&program, Focus::Cursor(cursor.file, cursor.offset + 1));
            this.proposals(cursor, index.completions, is_member)
        });
        let is_only_members = !proposals.is_empty()
            && proposals
                .iter()
                .all(|it| matches!(it.kind, Proposed::Name(Role::Field | Role::Variant)));
        let wants_name = matches!(previous, Some(Let | Const | Fn | Struct | Enum | For | Dollar));
        if !(is_member || is_only_members || wants_name || matches!(previous, Some(Colon | As))) {
            let keywords = TokenKind::KEYWORDS.iter();
            proposals.extend(keywords.map(|word| Proposal::bare(word, Proposed::Keyword)));
        }
        proposals
    }

    /// One proposal for each name and role, so that overloads share a line.
    fn proposals(
        &self,
        cursor: Cursor,
        mut found: Vec<Completion>,
        is_member: bool,
    ) -> Vec<Proposal> {
        found.retain(|it| !it.name.is_empty() && !it.name.contains(PLACEHOLDER));
        found.retain(|it| !(is_member && it.role == Role::Function && it.name.starts_with("op_")));
        let mut ranked = Vec::new();
        for same in found.chunk_by(|a, b| (&a.name, a.role) == (&b.name, b.role)) {
            let Some(best) = same.iter().min_by_key(|it| self.distance(cursor, it)) else {
                continue;
            };
            let declared = best.definition.and_then(|name| self.describe(name));
            let mut description = declared.unwrap_or_default();
            match (best.role, &best.ty) {
                (Role::Variable | Role::Field, Some(ty)) => description.code.clone_from(ty),
                (Role::Struct | Role::Enum, _) => {
                    description.code.truncate(description.code.find(" {").unwrap_or(usize::MAX));
                }
                _ => description.code = one_line(&description.code),
            }
            if same.len() > 1 {
                description.code += &format!(" (and {} more)", same.len() - 1);
            }
            let is_element = best.role == Role::Field && best.definition.is_none();
            let name =
                best.name.strip_prefix('_').filter(|it| is_element && it.parse::<u32>().is_ok());
            let name = name.unwrap_or(&best.name).to_owned();
            let proposal = Proposal { name, kind: Proposed::Name(best.role), description };
            ranked.push((self.distance(cursor, best), proposal));
        }
        ranked.sort_by_key(|&(distance, _)| distance);
        ranked.into_iter().map(|(_, proposal)| proposal).collect()
    }

    fn distance(&self, cursor: Cursor, completion: &Completion) -> u8 {
        match completion.definition {
            _ if matches!(completion.role, Role::Variable | Role::Field) => 0,
            Some(name) if name.file == cursor.file => 1,
            Some(name) if !self.location(name.file).in_library => 2,
            Some(name) if !self.location(name.file).identity.starts_with("core") => 3,
            _ => 4,
        }
    }

    fn import_completions(&self, cursor: Cursor, parents: &[&str]) -> Vec<Proposal> {
        let importer = self.location(cursor.file);
        let mut words = self.program_of(cursor.file).loader.segments_after(importer, parents);
        let is_hidden = |word: &str| {
            !importer.in_library && Library::is_internal(&[parents, &[word]].concat().join("."))
        };
        words.retain(|word| is_word(word) && !is_hidden(word));
        words.iter().map(|word| Proposal::bare(word, Proposed::Name(Role::Module))).collect()
    }
}

/// The segments so far, if `tokens` end in `import a.b.` on the line of `offset`.
fn import_path<'a>(text: &'a str, mut tokens: &[Token], offset: u32) -> Option<Vec<&'a str>> {
    let mut parents = Vec::new();
    while let [rest @ .., word, Token { kind: TokenKind::Dot, .. }] = tokens {
        parents.insert(0, word.text(text));
        tokens = rest;
    }
    let keyword = tokens.last().filter(|it| it.kind == TokenKind::Import)?;
    (!text[keyword.end as usize..offset as usize].contains('\n')).then_some(parents)
}
