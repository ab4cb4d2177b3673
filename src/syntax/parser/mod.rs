//! The recursive-descent parser: its state, its cursor, and the lists that every construct uses.

mod expressions;
mod habits;
mod items;
mod operands;
mod patterns;
mod recovery;
mod statements;
mod types;

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Author;
use super::token::{Token, TokenKind, TokenKind::*};
use super::tree::*;
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, NameCache, Names, Pool, SourceFile, Span, Symbol};

/// How deep brackets, blocks, prefix operators and types may nest.
const MAX_DEPTH: u32 = 512;

/// The elements of a list that is being read. Most are short enough to need no allocation.
type Elements<T> = SmallVec<[T; 8]>;

pub fn parse_file(
    author: Author,
    file: FileId,
    source: &SourceFile,
    tokens: &[Token],
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> SyntaxTree {
    let mut parser = Parser {
        file,
        text: &source.text,
        in_library: author == Author::Library,
        tokens,
        position: 0,
        token: tokens[0],
        previous_end: 0,
        context: Context::default(),
        depth: 0,
        deepest: 0,
        names: NameCache::new(names),
        tree: SyntaxTree {
            exprs: Vec::with_capacity(tokens.len()),
            operands: Pool::with_capacity(tokens.len() / 3),
            suffixes: Pool::with_capacity(tokens.len() / 4),
            ..SyntaxTree::default()
        },
        diagnostics,
        is_recovering: false,
        losses: 0,
        abandoned_at: None,
        inner_names: OnceCell::new(),
    };
    parser.items();
    // Copies of the exact size are kept, and the roomy vectors serve the next file.
    let SyntaxTree { exprs, operands, suffixes, .. } = &parser.tree;
    SyntaxTree {
        exprs: exprs.clone(),
        operands: operands.clone(),
        suffixes: suffixes.clone(),
        ..parser.tree
    }
}

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    in_library: bool,
    tokens: &'a [Token],
    position: usize,
    /// A copy of the token at `position`.
    token: Token,
    previous_end: u32,
    context: Context,
    depth: u32,
    /// The greatest depth inside the current type, to which its suffixes add.
    deepest: u32,
    names: NameCache<'a>,
    tree: SyntaxTree,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// An error left the parser lost. It reports nothing until the next line or block.
    is_recovering: bool,
    /// Counts the errors after which the tree is not all that the text says.
    losses: u32,
    /// Where the current item nested too deep. The cursor waits at the end of the file meanwhile.
    abandoned_at: Option<usize>,
    /// The names that stand anywhere but at the start of a statement. Only an error needs them.
    inner_names: OnceCell<FxHashSet<&'a str>>,
}

/// What the nearest bracket or header changes about the tokens directly inside it.
#[derive(Clone, Copy, Default)]
struct Context {
    ignores_line_breaks: bool,
    /// `Name {` starts the body of an `if` or `for`, not a struct literal.
    in_header: bool,
}

impl<'a> Parser<'a> {
    fn token_at(&self, position: usize) -> Token {
        self.tokens[position.min(self.tokens.len() - 1)]
    }

    fn kind_at(&self, position: usize) -> TokenKind {
        self.token_at(position).kind
    }

    #[inline]
    fn ahead(&self, count: usize) -> Token {
        self.token_at(self.position + count)
    }

    fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// The position after the token at `position` or, if it opens a group, after that group.
    fn after_group(&self, position: usize) -> usize {
        self.token_at(position).closer().unwrap_or(position) + 1
    }

    fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    fn at_on_line(&self, kind: TokenKind) -> bool {
        self.at(kind) && !self.breaks_line(self.token)
    }

    fn at_word(&self, word: &str) -> bool {
        self.at(Name) && self.spelling() == word
    }

    /// Whether a line break that counts comes before `token`.
    fn breaks_line(&self, token: Token) -> bool {
        token.starts_line && !self.context.ignores_line_breaks
    }

    fn touches_previous(&self) -> bool {
        self.token.start == self.previous_end
    }

    fn spelling(&self) -> &'a str {
        self.token.text(self.text)
    }

    /// Moves past the current token, unless it is the end, and gives its span.
    #[inline]
    fn bump(&mut self) -> Span {
        let span = self.here();
        if let Some(&next) = self.tokens.get(self.position + 1) {
            self.previous_end = span.end;
            self.position += 1;
            self.token = next;
        }
        span
    }

    fn jump_to(&mut self, position: usize) {
        self.position = position.min(self.tokens.len() - 1);
        self.token = self.tokens[self.position];
        self.previous_end = self.previous().end;
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    fn expect(&mut self, kind: TokenKind) -> bool {
        let is_there = self.eat(kind);
        if !is_there {
            self.fail(self.missing(kind.description()));
        }
        is_there
    }

    fn here(&self) -> Span {
        self.span_of(self.token)
    }

    fn span_of(&self, token: Token) -> Span {
        Span::new(self.file, token.start, token.end)
    }

    /// From `start` to the last token read. If none was, the empty span after the one before.
    fn span_from(&self, start: u32) -> Span {
        Span::new(self.file, start.min(self.previous_end), self.previous_end)
    }

    fn after_previous(&self) -> Span {
        self.span_from(self.previous_end)
    }

    #[inline]
    fn add_expr(&mut self, kind: ExprKind, start: u32) -> ExprId {
        self.add_expr_at(kind, self.span_from(start))
    }

    #[inline]
    fn add_expr_at(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.tree.exprs.push(Expr { kind, span });
        ExprId::new(self.tree.exprs.len() - 1)
    }

    /// Reads the current token as a name, whatever it is.
    #[inline]
    fn word(&mut self) -> Ident {
        let name = self.names.intern(self.spelling());
        Ident { name, span: self.bump() }
    }

    fn name(&mut self) -> Ident {
        if self.at(Name) { self.word() } else { self.missing_name() }
    }

    fn no_name(&self) -> Ident {
        Ident { name: Symbol::MISSING, span: self.after_previous() }
    }

    /// Runs `parse` one level deeper. Past the limit it finds only the end of the file.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        self.reach(self.depth);
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn reach(&mut self, depth: u32) {
        self.deepest = self.deepest.max(depth);
        if depth > MAX_DEPTH {
            self.abandon_item();
        }
    }

    fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = parse(self);
        self.context = outer;
        result
    }

    /// Reads the `( )` or `[ ]` at the cursor, with `inside` for what it holds.
    fn bracketed<T>(&mut self, inside: impl FnOnce(&mut Self, Token) -> T) -> T {
        let opener = self.token;
        // A bracket that is never closed must not swallow the lines after it.
        let context = match opener.closer() {
            Some(_) => Context { ignores_line_breaks: true, in_header: false },
            None => self.context,
        };
        self.nested(|this| {
            this.bump();
            let result = this.within(context, |this| inside(this, opener));
            if !this.eat(closer_of(opener)) {
                this.unclosed(opener);
            }
            result
        })
    }

    /// Reads the `( )` or `[ ]` at the cursor as a list with commas.
    fn list<T>(&mut self, mut element: impl FnMut(&mut Self) -> T) -> Elements<T> {
        self.bracketed(|this, opener| {
            let mut elements = Elements::new();
            while this.has_element(opener) {
                elements.push(element(this));
                if !this.comma(opener) {
                    break;
                }
            }
            elements
        })
    }

    fn has_element(&self, opener: Token) -> bool {
        match opener.closer() {
            Some(_) => !self.at(closer_of(opener)) && !self.at(End),
            None if self.is_outside_of(opener) => false,
            None => self.token.kind.starts_expression() && !self.at(OpenBrace),
        }
    }

    /// Reads the comma after an element, and tells whether the list may go on.
    fn comma(&mut self, opener: Token) -> bool {
        if !self.at(Comma) && !self.at(closer_of(opener)) && self.missing_comma(opener) {
            return true;
        }
        let is_there = self.eat(Comma);
        self.is_recovering &= !(is_there && self.token.starts_line);
        is_there
    }

    /// Reads the `{ }` at the cursor as fields, variants or arms, whose commas are optional.
    fn members<T>(&mut self, mut member: impl FnMut(&mut Self) -> Option<T>) -> Elements<T> {
        self.braced(|this| {
            let start = this.position;
            let result = member(this);
            if this.is_recovering {
                this.skip_member(start);
            }
            this.eat(Comma);
            result
        })
    }

    /// Reads the `{ }` at the cursor. `element` must move on, and recover from its errors.
    fn braced<T>(&mut self, mut element: impl FnMut(&mut Self) -> Option<T>) -> Elements<T> {
        let opener = self.token;
        let mut elements = Elements::new();
        self.nested(|this| {
            this.bump();
            this.is_recovering = false;
            this.within(Context::default(), |this| {
                while !matches!(this.token.kind, CloseBrace | End) {
                    if this.at(Semicolon) {
                        this.semicolon();
                    } else if let Some(element) = element(this) {
                        elements.push(element);
                    }
                }
            });
        });
        self.losses += u32::from(opener.is_supplied() || self.token.is_supplied());
        if !self.eat(CloseBrace) {
            self.unclosed(opener);
        }
        elements
    }
}

fn closer_of(opener: Token) -> TokenKind {
    match opener.kind {
        OpenParen => CloseParen,
        OpenBracket => CloseBracket,
        _ => CloseBrace,
    }
}
