//! The values of number, string, character and byte literals.

use crate::diagnostics::{Code, Diagnostic, Edit};
use crate::source::{Span, Symbol};

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// An integer literal's value and suffix.
pub fn integer(text: &str, span: Span) -> Result<(u64, Option<Symbol>)> {
    let (radix, body) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        _ => (10, text),
    };
    let mut value = Some(0u64);
    let mut length = 0;
    for byte in body.bytes() {
        match char::from(byte).to_digit(radix) {
            Some(digit) => {
                value = value.and_then(|n| n.checked_mul(radix.into())?.checked_add(digit.into()));
            }
            None if byte == b'_' && length > 0 => {}
            None => break,
        }
        length += 1;
    }
    if length == 0 {
        return Err(Diagnostic::new(Code::BadNumber, span, "a digit must follow `0x`").into());
    }
    let suffix = match &body[length..] {
        "" => None,
        suffix => Some(integer_type(suffix).ok_or_else(|| bad_suffix(text, suffix, span))?),
    };
    let too_large = || {
        Diagnostic::new(Code::OutOfRange, span, "this literal does not fit any integer type")
            .note(format!("the largest value of `u64` is {}", u64::MAX))
            .into()
    };
    value.map(|value| (value, suffix)).ok_or_else(too_large)
}

fn integer_type(suffix: &str) -> Option<Symbol> {
    Some(match suffix {
        "i8" => Symbol::I8,
        "i16" => Symbol::I16,
        "i32" => Symbol::I32,
        "i64" => Symbol::I64,
        "isize" => Symbol::ISIZE,
        "u8" => Symbol::U8,
        "u16" => Symbol::U16,
        "u32" => Symbol::U32,
        "u64" => Symbol::U64,
        "usize" => Symbol::USIZE,
        _ => return None,
    })
}

#[cold]
fn bad_suffix(text: &str, suffix: &str, span: Span) -> Diagnostic {
    let (radix, base) = match text.as_bytes() {
        [b'0', b'b' | b'B', ..] => (2, "binary"),
        [b'0', b'o' | b'O', ..] => (8, "octal"),
        _ => {
            let place = Span { start: span.end - suffix.len() as u32, ..span };
            let help = if suffix.starts_with(['e', 'E', 'f', 'F']) {
                "FLang has no floating-point numbers: write the integer out in full"
            } else {
                "a suffix is one of i8, i16, i32, i64, isize, u8, u16, u32, u64 and usize"
            };
            let message = format!("a number cannot end in `{suffix}`");
            return Diagnostic::new(Code::BadNumber, place, message).help(help);
        }
    };
    let error = Diagnostic::new(Code::BadNumber, span, format!("FLang has no {base} literals"));
    match u64::from_str_radix(&text[2..].replace('_', ""), radix) {
        Ok(value) => {
            let hexadecimal = format!("0x{value:X}");
            let advice = format!("write it in hexadecimal: `{hexadecimal}`");
            error.fix(advice, [Edit::new(span, hexadecimal)])
        }
        Err(_) => error.help("write it in decimal, or in hexadecimal after `0x`"),
    }
}

/// The value of a string literal; `text` has both its quotes.
pub fn string(text: &str, span: Span) -> Result<Box<str>> {
    let mut rest = &text[1..text.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(plain) = memchr::memchr(b'\\', rest.as_bytes()) {
        value.push_str(&rest[..plain]);
        rest = &rest[plain..];
        let place = Span { start: span.end - 1 - rest.len() as u32, ..span };
        let (character, length) = escape(rest, place)?;
        value.push(character);
        rest = &rest[length..];
    }
    value.push_str(rest);
    Ok(value.into())
}

pub fn character(text: &str, span: Span) -> Result<char> {
    let value = string(text, span)?;
    let mut characters = value.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) => Ok(only),
        _ => Err(not_one_character(text, span).into()),
    }
}

pub fn byte(text: &str, span: Span) -> Result<u8> {
    let message = "a byte literal holds exactly one ASCII character";
    let error = |help: &str| Err(Diagnostic::new(Code::BadEscape, span, message).help(help).into());
    if text.starts_with("b'\\u") {
        return error("`\\u` is not allowed here: write the byte as a number, such as `0x1Bu8`");
    }
    match string(&text[1..], Span { start: span.start + 1, ..span })?.as_bytes() {
        &[only] => Ok(only),
        _ => error("write any other byte as a number, such as `0xE9u8`, and text as a string"),
    }
}

#[cold]
fn not_one_character(text: &str, span: Span) -> Diagnostic {
    let message = "a character literal holds exactly one character";
    let error = Diagnostic::new(Code::BadEscape, span, message);
    let (advice, inside) = ("for a string, use double quotes", &text[1..text.len() - 1]);
    if inside.contains('"') {
        return error.help(advice);
    }
    error.fix(advice, [Edit::new(span, format!("\"{inside}\""))])
}

/// The character that the escape which starts `text` and `place` stands for, and its length.
fn escape(text: &str, place: Span) -> Result<(char, usize)> {
    let character = match text[1..].chars().next().unwrap_or('\\') {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        '0' => '\0',
        same @ ('\\' | '"' | '\'') => same,
        'u' => return unicode_escape(text, place),
        other => {
            let span = Span { end: place.start + 1 + other.len_utf8() as u32, ..place };
            let message = format!("`\\{}` is not an escape", other.escape_debug());
            let help = match other {
                'x' | 'e' => "write a character's code as `\\u` and six hex digits: `\\u00001B`",
                _ => r#"the escapes are \n \t \r \0 \\ \" \' and \u; for a backslash, write `\\`"#,
            };
            return Err(Diagnostic::new(Code::BadEscape, span, message).help(help).into());
        }
    };
    Ok((character, 2))
}

fn unicode_escape(text: &str, place: Span) -> Result<(char, usize)> {
    let first = |length: usize| Span { end: place.start + length as u32, ..place };
    let digits = hex_digits(&text[2..]);
    let length = 2 + digits.len();
    if let Some(character) = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32) {
        return Ok((character, length));
    }
    if !digits.is_empty() {
        let message = format!("`\\u{digits}` is not a Unicode scalar value");
        let error = Diagnostic::new(Code::BadEscape, first(length), message)
            .note("the values are 0 to D7FF and E000 to 10FFFF")
            .help("`\\u` takes up to six digits: pad it with zeros if a digit follows it");
        return Err(error.into());
    }
    let error =
        Diagnostic::new(Code::BadEscape, first(2), "one to six hex digits must follow `\\u`");
    let braced = text.strip_prefix("\\u{").map_or("", hex_digits);
    if braced.is_empty() || !text[3 + braced.len()..].starts_with('}') {
        return Err(error.into());
    }
    let padded = format!("\\u{braced:0>6}");
    let advice = format!("leave out the braces: `{padded}`");
    Err(error.fix(advice, [Edit::new(first(braced.len() + 4), padded)]).into())
}

fn hex_digits(text: &str) -> &str {
    &text[..text.bytes().take(6).take_while(u8::is_ascii_hexdigit).count()]
}
