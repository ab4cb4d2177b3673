// Bytes as pairs of hexadecimal digits: base 16 of RFC 4648.

pub import std.result
pub import std.string
import std.char
import std.internal.digits
import std.string_builder

/// Why text is not hexadecimal.
pub enum HexError {
    InvalidCharacter
    InvalidLength
}

/// What went wrong, in a few words.
pub fn message(e: HexError) String {
    return e match {
        InvalidCharacter => "a character is not a hexadecimal digit",
        InvalidLength => "the count of digits is odd"
    }
}

/// Two lower-case digits for each byte. The caller owns the result.
pub fn hex_encode(data: u8[]) OwnedString {
    return hex_encode(data, null)
}

/// Two lower-case digits for each byte. The caller owns the result.
pub fn hex_encode(data: u8[], allocator: &Allocator?) OwnedString {
    let text = string_builder(2 * data.len + 1, allocator)
    for byte in data {
        text.append_byte(LOWER_DIGITS[byte >> 4])
        text.append_byte(LOWER_DIGITS[byte & 0xf])
    }
    return text.to_string()
}

/// The bytes that pairs of digits, in either case, stand for. The caller owns the result.
pub fn hex_decode(text: u8[]) Result(OwnedString, HexError) {
    for digit in text {
        if (!is_hex_digit(digit)) return Err(HexError.InvalidCharacter)
    }
    if (text.len % 2 != 0) return Err(HexError.InvalidLength)
    let data = string_builder(text.len / 2 + 1)
    for pair in text.chunks(2) {
        data.append_byte(digit_value(pair[0]).value * 16 + digit_value(pair[1]).value)
    }
    return Ok(data.to_string())
}
