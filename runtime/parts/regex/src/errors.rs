//! Words for what is wrong with a pattern. They are static, so that an error needs no freeing.

use std::str::Utf8Error;

use flang_support::Text;
use regex_automata::meta::BuildError;
use regex_syntax::{Error, ast, hir};

const NOT_VALID: &str = "the pattern is not valid";

/// The library's `RegexError`.
#[repr(C)]
pub struct PatternError {
    message: Text,
    offset: usize,
}

impl PatternError {
    fn new(message: &'static str, offset: usize) -> PatternError {
        PatternError { message: Text { start: message.as_ptr(), length: message.len() }, offset }
    }
}

impl From<Utf8Error> for PatternError {
    fn from(error: Utf8Error) -> PatternError {
        PatternError::new("the pattern is not valid UTF-8", error.valid_up_to())
    }
}

impl From<BuildError> for PatternError {
    fn from(error: BuildError) -> PatternError {
        let (message, offset) = match error.syntax_error() {
            Some(Error::Parse(it)) => (describe_syntax(it.kind()), it.span().start.offset),
            Some(Error::Translate(it)) => (describe_meaning(it.kind()), it.span().start.offset),
            Some(_) => (NOT_VALID, 0),
            None => ("the pattern is too large", 0),
        };
        PatternError::new(message, offset)
    }
}

fn describe_syntax(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind::*;
    match kind {
        CaptureLimitExceeded => "the pattern has too many groups",
        ClassEscapeInvalid => "this escape cannot stand in a class",
        ClassRangeInvalid => "this range ends before it starts",
        ClassRangeLiteral => "each end of a range must be one character",
        ClassUnclosed => "this class has no closing `]`",
        DecimalEmpty | RepetitionCountDecimalEmpty => "a number is missing here",
        DecimalInvalid => "this number is too large",
        EscapeHexEmpty | EscapeHexInvalidDigit => "a hexadecimal digit is missing here",
        EscapeHexInvalid => "this number is not a Unicode scalar value",
        EscapeUnexpectedEof => "the pattern ends inside an escape",
        EscapeUnrecognized => "this escape is unknown",
        FlagDanglingNegation => "a flag must follow this `-`",
        FlagDuplicate { .. } => "this flag is given twice",
        FlagRepeatedNegation { .. } => "a list of flags can have only one `-`",
        FlagUnexpectedEof => "the pattern ends inside a list of flags",
        FlagUnrecognized => "this flag is unknown",
        GroupNameDuplicate { .. } => "another group has this name",
        GroupNameEmpty => "this group's name is empty",
        GroupNameInvalid => "this character cannot stand here in a group's name",
        GroupNameUnexpectedEof => "this group's name has no closing `>`",
        GroupUnclosed => "this group has no closing `)`",
        GroupUnopened => "this `)` closes no group",
        NestLimitExceeded(_) => "the pattern is nested too deeply",
        RepetitionCountInvalid => "the least count is above the greatest",
        RepetitionCountUnclosed => "this count has no closing `}`",
        RepetitionMissing => "there is nothing here to repeat",
        SpecialWordBoundaryUnclosed | SpecialWordOrRepetitionUnexpectedEof => {
            "this `\\b{` has no closing `}`"
        }
        SpecialWordBoundaryUnrecognized => "this kind of word boundary is unknown",
        UnicodeClassInvalid => "this Unicode class is not valid",
        UnsupportedBackreference => "back-references are not supported",
        UnsupportedLookAround => "look-ahead and look-behind are not supported",
        _ => NOT_VALID,
    }
}

fn describe_meaning(kind: &hir::ErrorKind) -> &'static str {
    use hir::ErrorKind::*;
    match kind {
        UnicodeNotAllowed => "this needs Unicode, which `(?-u)` has turned off",
        InvalidUtf8 => "this could match bytes that are not UTF-8",
        UnicodePropertyNotFound => "this Unicode property is unknown",
        UnicodePropertyValueNotFound => "this Unicode property has no such value",
        _ => NOT_VALID,
    }
}
