// Base 64 of RFC 4648, in its standard alphabet and in the one for URLs and file names.
// Decoding is strict: no white space, no misplaced padding and no stray bits in the last digit.

pub import std.result
pub import std.string
import std.char
import std.string_builder

const STANDARD: String = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const URL_SAFE: String = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"

/// Why text is not base 64.
pub enum Base64Error {
    InvalidCharacter
    InvalidLength
    InvalidPadding
}

/// What went wrong, in a few words.
pub fn message(e: Base64Error) String {
    return e match {
        InvalidCharacter => "a character is not a base 64 digit",
        InvalidLength => "the text is cut off",
        InvalidPadding => "the last digit has stray bits"
    }
}

/// `data` in the standard alphabet, padded with `=`. The caller owns the result.
pub fn base64_encode(data: u8[]) OwnedString {
    return encode_with(STANDARD, data)
}

/// The bytes of padded text in the standard alphabet. The caller owns the result.
pub fn base64_decode(text: u8[]) Result(OwnedString, Base64Error) {
    if (text.len % 4 != 0) return Err(Base64Error.InvalidLength)
    return decode_with(STANDARD, text as String)
}

/// `data` in the alphabet with `-` and `_`, padded with `=`. The caller owns the result.
pub fn base64url_encode(data: u8[]) OwnedString {
    return encode_with(URL_SAFE, data)
}

/// The bytes of text in the alphabet with `-` and `_`, which has all of its padding or none.
/// The caller owns the result.
pub fn base64url_decode(text: u8[]) Result(OwnedString, Base64Error) {
    return decode_with(URL_SAFE, text as String)
}

fn encode_with(alphabet: String, data: u8[]) OwnedString {
    let text = string_builder((data.len + 2) / 3 * 4 + 1)
    for group in data.chunks(3) {
        let bits: u32 = 0
        for i in 0..3usize {
            bits = (bits << 8) | (group.get(i) ?? 0) as u32
        }
        for i in 0..4usize {
            const digit = alphabet[(bits >> (18 - 6 * i)) & 0x3f]
            text.append_byte(if i <= group.len { digit } else { b'=' })
        }
    }
    return text.to_string()
}

fn decode_with(alphabet: String, text: String) Result(OwnedString, Base64Error) {
    if text.len % 4 == 0 {
        text = text.strip_suffix("==") ?? text.strip_suffix("=") ?? text
    }
    if (text.len % 4 == 1) return Err(Base64Error.InvalidLength)
    let data = string_builder(text.len * 3 / 4 + 1)
    defer data.deinit()
    let bits: u32 = 0
    let bit_count = 0
    for digit in text {
        const value = value_in(alphabet, digit)
        if (value == null) return Err(Base64Error.InvalidCharacter)
        bits = (bits << 6) | value.value as u32
        bit_count += 6
        if bit_count >= 8 {
            bit_count -= 8
            data.append_byte((bits >> bit_count) as u8)
            bits &= (1u32 << bit_count) - 1
        }
    }
    if (bits != 0) return Err(Base64Error.InvalidPadding)
    return Ok(data.to_string())
}

fn value_in(alphabet: String, digit: u8) u8? {
    if (is_upper(digit)) return digit - b'A'
    if (is_lower(digit)) return digit - b'a' + 26
    if (is_digit(digit)) return digit - b'0' + 52
    if (digit == alphabet[62]) return 62
    if (digit == alphabet[63]) return 63
    return null
}
