//! Walks the source text in step with the tree, to carry its comments and blank lines over.
//!
//! A comment stays between the same two tokens. It ended a line there in the source too, so the
//! line break that it needs cannot change what the program means.

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::source::Span;
use crate::syntax::tree::SyntaxTree;

pub type Doc<'a> = DocBuilder<'a, Arena<'a>>;

pub const INDENT: isize = 4;

pub struct Printer<'a> {
    pub arena: &'a Arena<'a>,
    pub tree: &'a SyntaxTree,
    source: &'a str,
    /// Where the next token starts.
    offset: usize,
    /// The comments not yet printed. Those before `offset` are due.
    comments: &'a [Span],
    /// The last token printed, if nothing is sure to separate it from the next.
    previous: &'a str,
}

/// What separates two tokens that have no comment between them.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    /// Nothing, or a line break if the enclosing group does not fit on one line.
    Tight,
    /// A space, or a line break if the enclosing group does not fit on one line.
    Loose,
    /// A space, or a line break if what comes next does not fit on this line.
    Fill,
    Line,
}

/// What stands after each element of a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    None,
    Between,
    /// Between elements, and after the last if the list is broken over lines.
    Trailing,
    Always,
}

/// How the elements between two brackets are laid out.
#[derive(Clone, Copy)]
pub struct Style {
    pub brackets: [&'static str; 2],
    /// Just inside each bracket.
    pub edge: Gap,
    pub between: Gap,
    pub commas: Commas,
}

impl Style {
    pub const PARENTHESES: Style = Style {
        brackets: ["(", ")"],
        edge: Gap::Tight,
        between: Gap::Loose,
        commas: Commas::Trailing,
    };
    pub const LINES: Style =
        Style { brackets: ["{", "}"], edge: Gap::Line, between: Gap::Line, commas: Commas::None };

    /// The comma of a tuple with one element is what makes it a tuple.
    pub fn tuple(length: usize) -> Style {
        let commas = if length == 1 { Commas::Always } else { Commas::Trailing };
        Style { commas, ..Style::PARENTHESES }
    }
}

impl<'a> Printer<'a> {
    pub fn new(arena: &'a Arena<'a>, source: &'a str, tree: &'a SyntaxTree) -> Printer<'a> {
        let comments = &tree.comments[..];
        let mut printer = Printer { arena, tree, source, offset: 0, comments, previous: "" };
        printer.advance(0);
        printer
    }

    pub fn nil(&self) -> Doc<'a> {
        self.arena.nil()
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    pub fn offset(&self) -> u32 {
        self.offset as u32
    }

    /// Moves `length` bytes on, and then to the start of the next token.
    fn advance(&mut self, length: usize) {
        let mut rest = self.source.get(self.offset + length..).unwrap_or_default().trim_start();
        while rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        self.offset = self.source.len() - rest.len();
    }

    pub fn at(&self, token: &str) -> bool {
        self.source[self.offset..].starts_with(token)
    }

    /// Leaves `token` out of the output, if it comes next.
    pub fn skip(&mut self, token: &str) {
        if self.at(token) {
            self.advance(token.len());
        }
    }

    /// Prints the next token, which is `token`, after any comments that are due.
    pub fn take(&mut self, token: &'a str) -> Doc<'a> {
        let is_after_comment = self.has_due_comment();
        let before = if is_after_comment {
            self.gap(Gap::Line)
        } else if self.would_merge_with(token) {
            self.arena.space()
        } else {
            self.nil()
        };
        self.advance(token.len());
        self.previous = token;
        let indent = if matches!(token, "else" | "{" | ")" | "]") { 0 } else { INDENT };
        if is_after_comment { (before + token).nest(indent) } else { before + token }
    }

    /// Prints the name or literal at `span` as it is written.
    pub fn take_span(&mut self, span: Span) -> Doc<'a> {
        self.take(self.text(span))
    }

    /// Prints the word that comes next.
    pub fn take_word(&mut self) -> Doc<'a> {
        let rest = &self.source[self.offset..];
        self.take(&rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()])
    }

    /// Prints a token with a space after it.
    pub fn keyword(&mut self, token: &'a str) -> Doc<'a> {
        self.take(token) + self.space()
    }

    /// Prints a token with a space on each side.
    pub fn infix(&mut self, token: &'a str) -> Doc<'a> {
        self.space() + self.keyword(token)
    }

    /// Whether `token` and the one before it would be read as other tokens with no space between.
    fn would_merge_with(&self, token: &str) -> bool {
        let was_apart = !self.source[..self.offset].ends_with(self.previous);
        was_apart && matches!((self.previous, token), ("?", "?" | "." | ".." | ".*") | ("..", "."))
    }

    pub fn space(&mut self) -> Doc<'a> {
        self.previous = "";
        if self.has_due_comment() { self.nil() } else { self.arena.space() }
    }

    pub fn has_due_comment(&self) -> bool {
        self.has_comment(0, self.offset())
    }

    /// Whether a comment that is not yet printed starts in `from..to`.
    pub fn has_comment(&self, from: u32, to: u32) -> bool {
        let first = self.comments.partition_point(|comment| comment.start < from);
        self.comments.get(first).is_some_and(|comment| comment.start < to)
    }

    fn line_breaks_before(&self, offset: usize) -> usize {
        let blanks = self.source[..offset].bytes().rev().take_while(u8::is_ascii_whitespace);
        blanks.filter(|&blank| blank == b'\n').count()
    }

    /// A line break before what is at `offset`, and a blank line if it has one and may keep it.
    fn new_line(&self, offset: usize, keeps_blank: bool) -> Doc<'a> {
        let line = self.arena.hardline();
        if keeps_blank && self.line_breaks_before(offset) > 1 { line.clone() + line } else { line }
    }

    /// Prints the comments that are due, with no line break after the last. `keeps_blank` says
    /// whether a blank line may come next, and is set once a comment has had a line of its own.
    fn due_comments(&mut self, keeps_blank: &mut bool) -> Doc<'a> {
        let mut doc = self.nil();
        let mut is_first = true;
        while self.has_due_comment()
            && let Some(&span) = self.comments.split_off_first()
        {
            let start = span.start as usize;
            // A comment has no width, so that it never makes the code before it wrap.
            let text = self.arena.alloc(pretty::Doc::BorrowedText(self.text(span)));
            let comment = self.arena.alloc(pretty::Doc::RenderLen(0, text));
            if std::mem::take(&mut is_first) && self.line_breaks_before(start) == 0 {
                let space = self.arena.alloc(pretty::Doc::BorrowedText(" "));
                doc = doc.append(self.arena.alloc(pretty::Doc::RenderLen(0, space)));
            } else {
                doc += self.new_line(start, std::mem::replace(keeps_blank, true));
            }
            doc = doc.append(comment);
        }
        doc
    }

    fn plain(&self, gap: Gap) -> Doc<'a> {
        match gap {
            Gap::Tight => self.arena.line_(),
            Gap::Loose => self.arena.line(),
            Gap::Fill => self.arena.softline(),
            Gap::Line => self.arena.hardline(),
        }
    }

    /// A place where the line may break, with the comments that are due there.
    pub fn gap(&mut self, gap: Gap) -> Doc<'a> {
        self.separation(gap, false)
    }

    /// The same between two elements of a list, where a blank line is kept.
    pub fn gap_between(&mut self, gap: Gap) -> Doc<'a> {
        self.separation(gap, true)
    }

    fn separation(&mut self, gap: Gap, mut keeps_blank: bool) -> Doc<'a> {
        if gap != Gap::Tight {
            self.previous = "";
        }
        if !self.has_due_comment() && (!keeps_blank || self.line_breaks_before(self.offset) < 2) {
            return self.plain(gap);
        }
        self.due_comments(&mut keeps_blank) + self.new_line(self.offset, keeps_blank)
    }

    /// The comments after the last element of a list, or of the file.
    pub fn final_comments(&mut self, mut keeps_blank: bool) -> Doc<'a> {
        self.due_comments(&mut keeps_blank)
    }

    /// Prints a list in brackets, which breaks when the group around it does.
    pub fn list<T>(
        &mut self,
        style: Style,
        elements: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> Doc<'a>,
    ) -> Doc<'a> {
        let open = self.take(style.brackets[0]);
        let mut inside = self.nil();
        let mut elements = elements.into_iter().peekable();
        let mut is_empty = true;
        while let Some(element) = elements.next() {
            inside += if is_empty { self.gap(style.edge) } else { self.gap_between(style.between) };
            is_empty = false;
            inside += print(self, element);
            self.skip(",");
            inside += match (style.commas, elements.peek().is_none()) {
                (Commas::None, _) | (Commas::Between, true) => self.nil(),
                (Commas::Trailing, true) => self.arena.text(",").flat_alt(self.nil()),
                _ => self.arena.text(","),
            };
        }
        let edge = match (self.has_due_comment(), is_empty) {
            (true, _) => self.arena.hardline(),
            (false, true) => self.nil(),
            (false, false) => self.plain(style.edge),
        };
        inside += self.final_comments(!is_empty);
        open + inside.nest(INDENT) + edge + self.take(style.brackets[1])
    }
}
