//! Pairs brackets, so that the parser can look past a group in one step, and mends unbalanced
//! braces by the indentation before the parser sees them.
//!
//! ```text
//! fn f() {
//!     if a {
//!         g()
//!     h()      <- no deeper than the `if`, and the file lacks a `}`: it belongs after `g()`
//! }
//! ```

use rustc_hash::FxHashMap;

use super::lexer::{LONGEST_LINE, indentation};
use super::token::{Token, TokenKind::*};
use crate::diagnostics::{Code, Diagnostic, Edit, Label};
use crate::source::{FileId, SourceFile, Span};

/// Gives an error for each brace that it supplies or removes.
pub fn pair(file: FileId, text: &str, tokens: &mut Vec<Token>) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if !find_closers(tokens) {
        let (output, open) = (Vec::with_capacity(tokens.len()), Vec::new());
        let mender =
            Mender { file, text, diagnostics: &mut diagnostics, unclosed: 0, output, open };
        *tokens = mender.run(tokens);
        find_closers(tokens);
    }
    diagnostics
}

/// Adds the errors of `pair` but those whose line has another error, such as an unclosed string,
/// that caused the odd brace. The parser knew nothing of that brace, so its fix cannot be trusted.
pub fn add_unexplained(
    brace_errors: Vec<Diagnostic>,
    file: &SourceFile,
    all: &mut Vec<Diagnostic>,
) {
    if brace_errors.is_empty() {
        return;
    }
    let line = |label: &Label| file.line_column(label.span.start).line;
    let can_be_cause =
        |error: &Diagnostic| error.code == Code::MissingToken || error.fixes.is_empty();
    let causes: FxHashMap<u32, usize> = (all.iter().enumerate())
        .filter(|(_, error)| can_be_cause(error))
        .filter_map(|(index, error)| Some((line(error.primary.as_ref()?), index)))
        .collect();
    for error in brace_errors {
        let mut labels = error.primary.iter().chain(&error.secondary);
        match labels.find_map(|label| causes.get(&line(label))) {
            Some(&cause) => all[cause].fixes.clear(),
            None => all.push(error),
        }
    }
}

/// Tells each opening bracket its closer. Gives whether the braces look right: as many close as
/// open, and none holds a function, as happens between a missing `}` and a spare one.
fn find_closers(tokens: &mut [Token]) -> bool {
    let mut open: Vec<usize> = Vec::new();
    let (mut unclosed, mut holds_function) = (0, false);
    for at in 0..tokens.len() {
        let wanted = match tokens[at].kind {
            kind @ (OpenParen | OpenBracket | OpenBrace) => {
                unclosed += isize::from(kind == OpenBrace);
                tokens[at].closer = 0;
                open.push(at);
                continue;
            }
            CloseParen => OpenParen,
            CloseBracket => OpenBracket,
            CloseBrace => OpenBrace,
            Let if tokens[at].starts_line => {
                drop_unclosed(&mut open, tokens);
                continue;
            }
            Fn => {
                holds_function |= unclosed != 0 && tokens[at + 1].kind == Name;
                continue;
            }
            _ => continue,
        };
        if wanted == OpenBrace {
            unclosed -= 1;
            drop_unclosed(&mut open, tokens);
        } else if let [.., outer, inner] = open[..]
            && tokens[outer].kind == wanted
            && ![wanted, OpenBrace].contains(&tokens[inner].kind)
        {
            open.pop();
        }
        if let Some(opener) = open.pop_if(|&mut opener| tokens[opener].kind == wanted) {
            tokens[opener].closer = at as u32;
        }
    }
    unclosed == 0 && !holds_function
}

/// Gives up on the `(` and `[` that are open inside the innermost block.
fn drop_unclosed(open: &mut Vec<usize>, tokens: &[Token]) {
    while open.pop_if(|&mut opener| tokens[opener].kind != OpenBrace).is_some() {}
}

struct Mender<'a> {
    file: FileId,
    text: &'a str,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// How many `}` are still to be supplied in this item; if negative, how many are spare.
    unclosed: isize,
    output: Vec<Token>,
    open: Vec<OpenBlock>,
}

#[derive(Clone, Copy)]
struct OpenBlock {
    brace: Token,
    /// The indentation of the first line of the statement that the brace is part of.
    anchor: usize,
    /// That of the brace's own line.
    line: usize,
    has_indented_line: bool,
}

impl Mender<'_> {
    fn run(mut self, tokens: &[Token]) -> Vec<Token> {
        let (mut anchor, mut line, mut line_start) = (0, 0, 0);
        // At each `(` and `[` that is open: the anchor to go back to, and the open blocks.
        let mut groups = Vec::new();
        let mut item_end = 0;
        for (at, &token) in tokens.iter().enumerate() {
            if token.starts_line {
                (line, line_start) = (self.indent(token), token.start);
                if at == item_end || !continues_statement(tokens[at - 1], token) {
                    anchor = line;
                    self.close_blocks_before(&tokens[at..]);
                }
            }
            if at == item_end {
                item_end += self.start_item(&tokens[at..]);
            }
            match token.kind {
                OpenParen | OpenBracket => groups.push((anchor, self.open.len())),
                CloseParen | CloseBracket => {
                    let blocks;
                    (anchor, blocks) = groups.pop().unwrap_or((anchor, self.open.len()));
                    while self.unclosed > 0 && self.open.len() > blocks {
                        self.supply_closer();
                    }
                }
                OpenBrace => {
                    let has_indented_line = false;
                    self.open.push(OpenBlock { brace: token, anchor, line, has_indented_line });
                }
                CloseBrace if self.closes_nothing(&tokens[at..], line_start) => {
                    self.unclosed += 1;
                    if !self.supply_opener(token) {
                        self.report_spare(token);
                        continue;
                    }
                }
                CloseBrace => anchor = self.open.pop().map_or(anchor, |block| block.anchor),
                _ => {}
            }
            self.output.push(token);
        }
        self.output
    }

    /// Counts the braces of the item that starts `rest`, and gives its length. It ends before the
    /// next that is not indented, unless nothing is, and so the indentation says nothing.
    fn start_item(&mut self, rest: &[Token]) -> usize {
        let (mut unclosed, mut has_indented_line) = (0, false);
        let length = (0..rest.len()).position(|at| {
            let token = rest[at];
            let is_indented = token.starts_line && self.indent(token) > 0;
            let may_end = at > 0 && token.starts_line && (has_indented_line || unclosed == 0);
            if may_end && !is_indented && token.kind != Hash && starts_item(&rest[at..]) {
                return true;
            }
            has_indented_line |= is_indented;
            unclosed +=
                isize::from(token.kind == OpenBrace) - isize::from(token.kind == CloseBrace);
            false
        });
        self.unclosed += unclosed;
        length.unwrap_or(rest.len())
    }

    fn indent(&self, token: Token) -> usize {
        let blanks = indentation(self.text, token.start as usize);
        blanks.bytes().map(|blank| if blank == b'\t' { 4 } else { 1 }).sum()
    }

    fn span(&self, token: Token) -> Span {
        Span::new(self.file, token.start, token.end)
    }

    /// Supplies a `}` for each block that the line which starts `rest` is outside of.
    fn close_blocks_before(&mut self, rest: &[Token]) {
        let (first, indent) = (rest[0], self.indent(rest[0]));
        while let Some(block) = self.open.last_mut() {
            let is_outside = match first.kind {
                End => true,
                CloseBrace => indent < block.anchor,
                _ if indent > block.anchor => false,
                _ => block.has_indented_line || block.anchor > 0 || starts_item(rest),
            };
            if self.unclosed <= 0 || !is_outside {
                block.has_indented_line |= indent > block.anchor;
                return;
            }
            self.supply_closer();
        }
    }

    fn supply_closer(&mut self) {
        let (Some(block), Some(&last)) = (self.open.pop(), self.output.last()) else { return };
        self.unclosed -= 1;
        self.output.push(Token { kind: CloseBrace, starts_line: true, start: last.end, ..last });

        let place = self.span(last).after();
        if last.is_supplied() {
            // Several blocks end here, as in a file that was cut off: that is one fault.
            let edit = self.closing_edit(block, place);
            if let Some(fix) = self.diagnostics.last_mut().and_then(|error| error.fixes.first_mut())
            {
                match fix.edits.last_mut().filter(|previous| previous.span == edit.span) {
                    Some(previous) => previous.replacement.push_str(&edit.replacement),
                    None => fix.edits.push(edit),
                }
            }
            return;
        }
        self.diagnostics.push(
            Diagnostic::new(Code::MissingToken, place, "a `}` is missing")
                .label("by the indentation, the block ends here")
                .also(self.span(block.brace), "this `{` is never closed")
                .fix("close the block", [self.closing_edit(block, place)]),
        );
    }

    /// Gives the `}` of a block of several lines a line of its own, below any comment.
    fn closing_edit(&self, block: OpenBlock, place: Span) -> Edit {
        let inside = &self.text[block.brace.end as usize..place.end as usize];
        if !inside.is_empty() && !inside.contains('\n') {
            return Edit::new(place, " }");
        }
        let rest = &self.text[place.end as usize..];
        let is_comment = rest.trim_start_matches([' ', '\t']).starts_with("//");
        let comment = if is_comment { rest.find(['\r', '\n']).unwrap_or(rest.len()) } else { 0 };
        let end = place.end + comment as u32;
        let blanks = indentation(self.text, block.brace.start as usize);
        Edit::new(Span::new(self.file, end, end), format!("\n{blanks}}}"))
    }

    /// Whether the `}` that starts `rest` stands where the indentation goes on with the open block.
    fn closes_nothing(&self, rest: &[Token], line_start: u32) -> bool {
        let Some(block) = self.open.last() else { return true };
        if self.unclosed >= 0 || block.brace.start >= line_start {
            return false;
        }
        let witness = rest.iter().take(LONGEST_LINE).find(|token| token.starts_line);
        witness.is_some_and(|&token| {
            let is_its_closer = token.kind == CloseBrace && !rest[0].starts_line;
            self.indent(token) + usize::from(is_its_closer) > block.line.max(block.anchor)
        })
    }

    /// Ends the header that `closer` lines up with in a `{`, if there is such a header.
    fn supply_opener(&mut self, closer: Token) -> bool {
        let Some(at) = self.end_of_header(closer) else { return false };
        let last = self.output[at - 1];
        let brace = Token { kind: OpenBrace, starts_line: false, start: last.end, ..last };
        self.output.insert(at, brace);
        // Python's `:` stands where the brace should.
        let is_colon = last.kind == Colon;
        let place = if is_colon { self.span(last) } else { self.span(last).after() };
        self.diagnostics.push(
            Diagnostic::new(Code::MissingToken, place, "a `{` is missing")
                .label("by the indentation, a block starts here")
                .also(self.span(closer), "nothing opens this `}`")
                .fix("open the block", [Edit::new(place, " {")]),
        );
        if is_colon {
            self.output.remove(at - 1);
        }
        true
    }

    /// The index after the nearest line above that is indented like `closer`, if it lacks a `{`.
    fn end_of_header(&self, closer: Token) -> Option<usize> {
        let indent = closer.starts_line.then(|| self.indent(closer))?;
        let mut end = self.output.len();
        for (start, &first) in self.output.iter().enumerate().rev() {
            if !first.starts_line {
                continue;
            }
            if self.indent(first) > indent {
                end = start;
                continue;
            }
            let last = self.output[end - 1];
            let has_body = end < self.output.len() || matches!(first.kind, If | For | Fn | Pub);
            let lacks_brace = !matches!(last.kind, OpenBrace | CloseBrace);
            return (self.indent(first) == indent && has_body && lacks_brace).then_some(end);
        }
        None
    }

    fn report_spare(&mut self, brace: Token) {
        let span = self.span(brace);
        let error = Diagnostic::new(Code::UnexpectedToken, span, "this `}` closes nothing");
        self.diagnostics.push(error.fix("remove it", [Edit::new(span, "")]));
    }
}

fn starts_item(rest: &[Token]) -> bool {
    matches!(
        (rest[0].kind, rest.get(1).map(|second| second.kind)),
        (Pub | Struct | Enum | Import | Hash, _) | (Fn, Some(Name)) | (Name, Some(String))
    )
}

fn continues_statement(previous: Token, first: Token) -> bool {
    let is_unfinished = previous.kind.binary_operator().is_some() || previous.kind == Equal;
    let goes_on = first.kind.continues_line() || first.kind == OpenBrace;
    !matches!(first.kind, End | CloseBrace) && (is_unfinished || goes_on)
}
