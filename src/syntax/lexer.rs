//! Cuts text into tokens. It only finds where a literal ends; `literal` reads its value.

use rustc_hash::FxHashSet;

use super::token::{Token, TokenKind};
use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::source::{FileId, Span};

/// How far recovery searches along a line, so that many errors on a huge one take linear time.
pub(super) const LONGEST_LINE: usize = 400;

pub(super) const LINE_ENDS: &str = "a line ends in LF or CRLF: save the file with one of these";

#[derive(Debug)]
pub struct Lexed {
    /// The last is always `TokenKind::End`.
    pub tokens: Vec<Token>,
    /// Every `//` comment, in order, without its line end.
    pub comments: Vec<Span>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn tokenize(file: FileId, text: &str) -> Lexed {
    let tokens = Vec::with_capacity(text.len() / 3 + 1);
    let output = Lexed { tokens, comments: Vec::new(), diagnostics: Vec::new() };
    let reported = FxHashSet::default();
    Lexer { file, text, at: 0, starts_line: true, in_conflict: false, output, reported }.run()
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    starts_line: bool,
    /// Inside the first side of a merge conflict, which is the one that is read.
    in_conflict: bool,
    output: Lexed,
    /// The names outside ASCII that have had their one error.
    reported: FxHashSet<&'a str>,
}

static IS_WORD_BYTE: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

impl<'a> Lexer<'a> {
    fn run(mut self) -> Lexed {
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            let start = self.at;
            let kind = match byte {
                b' ' | b'\t' => {
                    self.skip_while(|byte| byte == b' ' || byte == b'\t');
                    continue;
                }
                b'\n' => {
                    self.at += 1;
                    self.starts_line = true;
                    continue;
                }
                b'\r' if matches!(self.rest(), [_] | [_, b'\n' | b'\r', ..]) => {
                    self.at += 1;
                    continue;
                }
                b'/' if self.peek(1) == b'/' => {
                    self.line_comment();
                    continue;
                }
                b'/' if self.peek(1) == b'*' => {
                    self.block_comment();
                    continue;
                }
                b'<' | b'=' | b'|' if self.starts_line && self.conflict_marker() => continue,
                b'b' if self.peek(1) == b'\'' => {
                    self.at += 1;
                    self.quoted(b'\'', TokenKind::Byte)
                }
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.word(),
                b'0'..=b'9' => self.number(),
                b'"' => self.quoted(b'"', TokenKind::String),
                b'\'' => self.quoted(b'\'', TokenKind::Char),
                0x80.. => match self.outside_ascii() {
                    Some(kind) => kind,
                    None => continue,
                },
                _ => {
                    let (kind, length) = punctuation(self.rest());
                    self.at += length;
                    kind
                }
            };
            self.push(kind, start);
            // The usual single space is skipped with no branch to mispredict.
            self.at += usize::from(self.peek(0) == b' ');
        }
        self.starts_line = true;
        self.push(TokenKind::End, self.at);
        self.output
    }

    fn push(&mut self, kind: TokenKind, start: usize) {
        let starts_line = std::mem::take(&mut self.starts_line);
        let (start, end) = (start as u32, self.at as u32);
        self.output.tokens.push(Token { kind, starts_line, start, end, closer: 0 });
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.at + ahead).copied().unwrap_or(0)
    }

    fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.file, start as u32, end as u32)
    }

    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| test(byte)).count();
    }

    fn skip_word(&mut self) {
        self.skip_while(|byte| IS_WORD_BYTE[usize::from(byte)]);
    }

    /// Where the line that holds `from` ends, before its LF or CRLF.
    fn line_end(&self, from: usize) -> usize {
        let rest = &self.text[from..];
        let length = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
        from + rest[..length].trim_end_matches('\r').len()
    }

    fn word(&mut self) -> TokenKind {
        let start = self.at;
        self.skip_word();
        if self.peek(0) >= 0x80 && self.text[self.at..].starts_with(char::is_alphanumeric) {
            return self.name_outside_ascii(start);
        }
        TokenKind::of_word(&self.text[start..self.at])
    }

    fn number(&mut self) -> TokenKind {
        let start = self.at;
        self.skip_word();
        let has_fraction = self.peek(0) == b'.' && self.peek(1).is_ascii_digit();
        if !has_fraction || self.is_tuple_index() || self.text[start..].starts_with("0x") {
            return TokenKind::Integer;
        }
        self.at += 1;
        self.skip_word();
        if self.text[..self.at].ends_with(['e', 'E']) && matches!(self.peek(0), b'+' | b'-') {
            self.at += 1;
            self.skip_word();
        }
        TokenKind::Float
    }

    fn is_tuple_index(&self) -> bool {
        let previous = self.output.tokens.last().map(|token| token.kind);
        matches!(previous, Some(TokenKind::Dot | TokenKind::QuestionDot))
    }

    fn quoted(&mut self, quote: u8, kind: TokenKind) -> TokenKind {
        let start = self.at;
        self.at += 1;
        while let Some(found) = memchr::memchr3(quote, b'\\', b'\n', self.rest()) {
            self.at += found;
            match self.rest() {
                [b'\n', ..] | [b'\\'] | [b'\\', b'\n', ..] => break,
                [b'\\', ..] => self.at += 2,
                _ => {
                    self.at += 1;
                    return kind;
                }
            }
        }
        self.at = self.line_end(start);
        TokenKind::Unclosed
    }

    /// Reads a name, a space, which gives no token, or an unknown character.
    #[cold]
    fn outside_ascii(&mut self) -> Option<TokenKind> {
        let start = self.at;
        let rest = &self.text[start..];
        let first = rest.chars().next()?;
        if first.is_alphabetic() {
            return Some(self.name_outside_ascii(start));
        }
        let is_blank = |c: char| {
            !c.is_ascii() && c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
        };
        if !is_blank(first) {
            self.at += first.len_utf8();
            return Some(TokenKind::Unknown);
        }
        let blanks = &rest[..rest.find(|c| !is_blank(c)).unwrap_or(rest.len())];
        self.at += blanks.len();
        let span = self.span(start, self.at);
        let message = format!("the invisible character U+{:04X} is not a space", u32::from(first));
        let edit = Edit::new(span, " ".repeat(blanks.chars().count()));
        let error = Diagnostic::new(Code::UnexpectedToken, span, message);
        self.output.diagnostics.push(error.fix("replace it with a plain space", [edit]));
        None
    }

    #[cold]
    fn name_outside_ascii(&mut self, start: usize) -> TokenKind {
        let rest = &self.text[start..];
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.at = start + length;
        let name = &rest[..length];
        if self.reported.insert(name) {
            let message = format!("the name `{name}` is not ASCII");
            self.output.diagnostics.push(
                Diagnostic::new(Code::UnexpectedToken, self.span(start, self.at), message).help(
                    "a name is made of the letters `a` to `z` and `A` to `Z`, digits and `_`",
                ),
            );
        }
        TokenKind::Name
    }

    /// Skips the first line of a merge conflict, or all of it after its first side.
    #[cold]
    fn conflict_marker(&mut self) -> bool {
        let start = self.at;
        match self.rest().get(..7) {
            Some(b"<<<<<<<") => {
                let span = self.span(start, start + 7);
                let error = Diagnostic::new(Code::UnexpectedToken, span, "a merge left a conflict");
                let help = "keep the right lines, and remove `<<<<<<<`, `=======` and `>>>>>>>`";
                self.output.diagnostics.push(error.help(help));
                self.in_conflict = true;
            }
            Some(b"=======" | b"|||||||") if std::mem::take(&mut self.in_conflict) => {
                let second_side = self.text[start..].find("\n>>>>>>>");
                self.at = second_side.map_or(self.text.len(), |length| start + length + 1);
            }
            _ => return false,
        }
        self.at = self.line_end(self.at);
        true
    }

    fn line_comment(&mut self) {
        let start = self.at;
        self.at = self.line_end(start);
        self.output.comments.push(self.span(start, self.at));
        // With CR alone for line ends, the first comment would silently hide all that follows.
        if self.at + 1 >= self.text.len()
            && let Some(at) = self.text[..self.at].find('\r').filter(|&at| at > start)
            && !self.text[..at].contains('\n')
        {
            let message = "this file's lines end in CR alone";
            let error = Diagnostic::new(Code::UnexpectedToken, self.span(at, at + 1), message);
            self.output.diagnostics.push(error.help(LINE_ENDS));
        }
    }

    #[cold]
    fn block_comment(&mut self) {
        let start = self.at;
        let rest = &self.text[start + 2..];
        let inside = rest.find("*/").map(|length| &rest[..length]);
        self.at = inside.map_or(self.text.len(), |inside| start + inside.len() + 4);
        self.starts_line |= inside.is_some_and(|inside| inside.contains('\n'));

        let opening = self.span(start, start + 2);
        let error = Diagnostic::new(Code::AbsentFeature, opening, "FLang has no `/* */` comments");
        let advice = "start each line of the comment with `//`";
        let after = self.text[self.at..].trim_start_matches([' ', '\t', '\r']);
        let error = match inside {
            Some(inside) if after.is_empty() || after.starts_with('\n') => {
                let comments = as_line_comments(inside, indentation(self.text, start));
                error.fix(advice, [Edit::new(self.span(start, self.at), comments)])
            }
            _ => error.help(advice),
        };
        self.output.diagnostics.push(error);
    }
}

/// The blanks that start the line which holds `offset`.
pub(super) fn indentation(text: &str, offset: usize) -> &str {
    let from = offset.saturating_sub(LONGEST_LINE);
    let line = match memchr::memrchr(b'\n', &text.as_bytes()[from..offset]) {
        Some(at) => &text[from + at + 1..offset],
        None if from == 0 => &text[..offset],
        None => "",
    };
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

fn as_line_comments(inside: &str, indentation: &str) -> String {
    let lines = inside.trim_matches(|c: char| c.is_whitespace() || c == '*').split('\n');
    let comment = |line: &str| format!("// {}", line.trim().trim_start_matches('*').trim_start());
    let comments: Vec<String> = lines.map(|line| comment(line).trim_end().to_owned()).collect();
    comments.join(&format!("\n{indentation}"))
}

/// The longest mark that starts `bytes`, and its length.
fn punctuation(bytes: &[u8]) -> (TokenKind, usize) {
    use TokenKind::*;
    match bytes {
        [b'(', ..] => (OpenParen, 1),
        [b')', ..] => (CloseParen, 1),
        [b'[', ..] => (OpenBracket, 1),
        [b']', ..] => (CloseBracket, 1),
        [b'{', ..] => (OpenBrace, 1),
        [b'}', ..] => (CloseBrace, 1),
        [b',', ..] => (Comma, 1),
        [b';', ..] => (Semicolon, 1),
        [b'#', ..] => (Hash, 1),
        [b'$', ..] => (Dollar, 1),
        [b':', b':', ..] => (ColonColon, 2),
        [b':', ..] => (Colon, 1),
        [b'.', b'.', b'.', ..] => (Ellipsis, 3),
        [b'.', b'.', b'=', ..] => (DotDotEqual, 3),
        [b'.', b'.', ..] => (DotDot, 2),
        [b'.', b'*', ..] => (DotStar, 2),
        [b'.', ..] => (Dot, 1),
        [b'?', b'?', ..] => (QuestionQuestion, 2),
        [b'?', b'.', ..] => (QuestionDot, 2),
        [b'?', ..] => (Question, 1),
        [b'=', b'=', ..] => (EqualEqual, 2),
        [b'=', b'>', ..] => (FatArrow, 2),
        [b'=', ..] => (Equal, 1),
        [b'!', b'=', ..] => (BangEqual, 2),
        [b'!', ..] => (Bang, 1),
        [b'+', b'=', ..] => (PlusEqual, 2),
        [b'+', b'+', ..] => (PlusPlus, 2),
        [b'+', ..] => (Plus, 1),
        [b'-', b'=', ..] => (MinusEqual, 2),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'-', ..] => (Minus, 1),
        [b'*', b'=', ..] => (StarEqual, 2),
        [b'*', ..] => (Star, 1),
        [b'/', b'=', ..] => (SlashEqual, 2),
        [b'/', ..] => (Slash, 1),
        [b'%', b'=', ..] => (PercentEqual, 2),
        [b'%', ..] => (Percent, 1),
        [b'&', b'=', ..] => (AmpEqual, 2),
        [b'&', b'&', ..] => (AmpAmp, 2),
        [b'&', ..] => (Amp, 1),
        [b'|', b'=', ..] => (PipeEqual, 2),
        [b'|', b'|', ..] => (PipePipe, 2),
        [b'|', ..] => (Pipe, 1),
        [b'^', b'=', ..] => (CaretEqual, 2),
        [b'^', ..] => (Caret, 1),
        [b'<', b'<', b'=', ..] => (ShiftLeftEqual, 3),
        [b'<', b'<', ..] => (ShiftLeft, 2),
        [b'<', b'=', ..] => (LessEqual, 2),
        [b'<', ..] => (Less, 1),
        [b'>', b'>', b'>', ..] => (ShiftRightUnsigned, 3),
        [b'>', b'>', b'=', ..] => (ShiftRightEqual, 3),
        [b'>', b'>', ..] => (ShiftRight, 2),
        [b'>', b'=', ..] => (GreaterEqual, 2),
        [b'>', ..] => (Greater, 1),
        _ => (Unknown, 1),
    }
}
