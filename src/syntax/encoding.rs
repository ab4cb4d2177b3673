//! A file's bytes to text, with a guess at the encoding of what is not UTF-8.

use crate::diagnostics::{Code, Diagnostic};
use crate::source::{FileId, Span};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// A file's bytes as text, without a byte order mark. Bytes that are not UTF-8 give a readable
/// rendering of them, and the error that points into it.
pub fn decode(id: FileId, mut bytes: Vec<u8>) -> (String, Option<Diagnostic>) {
    let error = |text: String, at: usize, likely: &str| {
        let length = text[at..].chars().next().map_or(0, char::len_utf8);
        let span = Span::new(id, at as u32, (at + length) as u32);
        let message = format!("this file is not valid UTF-8: {likely}");
        let error = Diagnostic::new(Code::Encoding, span, message).help("save the file as UTF-8");
        (text, Some(error))
    };
    if let Some(text) = from_utf16(&bytes) {
        return error(text, 0, "it looks like UTF-16");
    }
    if bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    let failure = match String::from_utf8(bytes) {
        Ok(text) => return (text, None),
        Err(failure) => failure,
    };
    let (bytes, at) = (failure.as_bytes(), failure.utf8_error().valid_up_to());
    let likely = if bytes.contains(&0) {
        "it looks like binary data, not text"
    } else if failure.utf8_error().error_len().is_none() {
        "it is Latin-1, or is cut off inside a character"
    } else {
        "it looks like Latin-1"
    };
    error(from_latin1_where_invalid(bytes), at, likely)
}

/// Knows UTF-16 by its byte order mark, or by the zeros between its first ASCII characters.
fn from_utf16(bytes: &[u8]) -> Option<String> {
    let (bytes, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => (rest, u16::from_be_bytes),
        [1..=255, 0, 1..=255, 0, ..] => (bytes, u16::from_le_bytes),
        [0, 1..=255, 0, 1..=255, ..] => (bytes, u16::from_be_bytes),
        _ => return None,
    };
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    Some(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

fn from_latin1_where_invalid(bytes: &[u8]) -> String {
    let printable = |&byte: &u8| match char::from(byte) {
        control if control.is_control() => char::REPLACEMENT_CHARACTER,
        other => other,
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(printable));
    }
    text
}
