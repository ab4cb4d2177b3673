//! The signatures that the call around the cursor may have, and the argument being written.

use std::ops::Range;

use super::words::span_of;
use super::{Cursor, Ide, Role};
use crate::sema::index::{Completion, Focus};
use crate::source::{FileId, Span};
use crate::syntax::documentation::{comment_above, one_line};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::tokenize;

#[derive(Debug)]
pub struct Signatures {
    pub all: Vec<Signature>,
    /// The one that the call resolves to, or else the first with room for the argument.
    pub active: usize,
}

#[derive(Debug)]
pub struct Signature {
    pub label: String,
    /// Each is a part of the label.
    pub parameters: Vec<Range<usize>>,
    /// It counts a method's receiver, and is past the last if there are too many arguments.
    pub active_parameter: usize,
    pub comment: String,
}

struct Call {
    name: Token,
    is_method: bool,
    commas: usize,
}

impl Ide {
    pub fn signatures(&mut self, cursor: Cursor) -> Option<Signatures> {
        let call = enclosing_call(&self.tokens_before(cursor)?)?;
        let name = span_of(cursor.file, call.name);
        let focus = Focus::Cursor(cursor.file, name.end);
        let (_, index) = self.explore(&self.program_of(cursor.file), focus);

        let wanted = self.workspace.sources.text(name);
        let candidates = index.completions.iter().filter(|it| it.name == wanted);
        let (definitions, all): (Vec<_>, Vec<Signature>) =
            candidates.filter_map(|it| Some((it.definition, self.signature(it, &call)?))).unzip();
        let has_room = |&at: &usize| all[at].active_parameter < all[at].parameters.len();
        let is_resolved =
            |&at: &usize| index.at(name).iter().any(|it| it.definition == definitions[at]);
        let is_empty_call = |&at: &usize| call.commas == 0 && !has_room(&at) && is_resolved(&at);
        let active = (0..all.len())
            .min_by_key(|at| (!(has_room(at) || is_empty_call(at)), !is_resolved(at)))?;
        Some(Signatures { all, active })
    }

    fn signature(&self, callee: &Completion, call: &Call) -> Option<Signature> {
        let (label, comment) = match callee.role {
            Role::Function | Role::Variant => {
                let description = self.describe(callee.definition?)?;
                (one_line(&description.code), description.comment)
            }
            _ => {
                let above = |name: Span| comment_above(self.text(name.file), name);
                let ty = callee.ty.clone().filter(|ty| ty.starts_with("fn("))?;
                (ty, callee.definition.map(above).unwrap_or_default())
            }
        };
        let parameters = parameters_in(&label)?;
        let mut active_parameter =
            call.commas + usize::from(call.is_method && callee.role == Role::Function);
        if parameters.last().is_some_and(|last| &label[last.clone()] == "...") {
            active_parameter = active_parameter.min(parameters.len() - 1);
        }
        Some(Signature { label, parameters, active_parameter, comment })
    }
}

/// The innermost `name(` that is still open at the end of `tokens`, within the statement.
fn enclosing_call(tokens: &[Token]) -> Option<Call> {
    use TokenKind::*;
    let (mut depth, mut commas) = (0, 0);
    for (at, token) in tokens.iter().enumerate().rev() {
        match (token.kind, &tokens[..at]) {
            (CloseParen | CloseBracket | CloseBrace, _) => depth += 1,
            (OpenParen | OpenBracket | OpenBrace, _) if depth > 0 => depth -= 1,
            (_, _) if depth > 0 => {}
            (OpenParen, [before @ .., name]) if name.kind == Name && !token.starts_line => {
                let is_method = before.last().is_some_and(|it| it.kind == Dot);
                return Some(Call { name: *name, is_method, commas });
            }
            (OpenParen | OpenBracket | OpenBrace, _) => commas = 0,
            (Comma, _) => commas += 1,
            (Let | Const | Return | Defer | Fn, _) => return None,
            _ => {}
        }
    }
    None
}

/// The parts of the first list in parentheses.
fn parameters_in(label: &str) -> Option<Vec<Range<usize>>> {
    use TokenKind::*;
    let tokens = tokenize(FileId::new(0), label).tokens;
    let opener = tokens.iter().position(|token| token.kind == OpenParen)?;
    let (mut parameters, mut current, mut depth) = (Vec::new(), None::<Range<usize>>, 0);
    for token in &tokens[opener + 1..] {
        match token.kind {
            CloseParen if depth == 0 => break,
            Comma if depth == 0 => {
                parameters.extend(current.take());
                continue;
            }
            OpenParen => depth += 1,
            CloseParen => depth -= 1,
            _ => {}
        }
        let start = current.map_or(token.start as usize, |range| range.start);
        current = Some(start..token.end as usize);
    }
    parameters.extend(current);
    Some(parameters)
}
