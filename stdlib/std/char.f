// ASCII classes and case, for bytes and characters, as in C's default locale.
// A value above 0x7f is in no class and has no case. A plain number, as in `upper(97)`, is a byte.

const CASE_DISTANCE = 32

/// Whether `c` is one of `0` to `9`.
pub fn is_digit(c: u8) bool {
    return c >= b'0' and c <= b'9'
}

/// Whether `c` is one of `0` to `9`.
pub #fallback fn is_digit(c: char) bool {
    return c < 0x80 and is_digit(c as u8)
}

/// Whether `c` is a digit, or a letter from `a` to `f` in either case.
pub fn is_hex_digit(c: u8) bool {
    return is_digit(c) or (c >= b'a' and c <= b'f') or (c >= b'A' and c <= b'F')
}

/// Whether `c` is a digit, or a letter from `a` to `f` in either case.
pub #fallback fn is_hex_digit(c: char) bool {
    return c < 0x80 and is_hex_digit(c as u8)
}

/// Whether `c` is one of `A` to `Z`.
pub fn is_upper(c: u8) bool {
    return c >= b'A' and c <= b'Z'
}

/// Whether `c` is one of `A` to `Z`.
pub #fallback fn is_upper(c: char) bool {
    return c < 0x80 and is_upper(c as u8)
}

/// Whether `c` is one of `a` to `z`.
pub fn is_lower(c: u8) bool {
    return c >= b'a' and c <= b'z'
}

/// Whether `c` is one of `a` to `z`.
pub #fallback fn is_lower(c: char) bool {
    return c < 0x80 and is_lower(c as u8)
}

/// Whether `c` is an ASCII letter.
pub fn is_alpha(c: u8) bool {
    return is_lower(c) or is_upper(c)
}

/// Whether `c` is an ASCII letter.
pub #fallback fn is_alpha(c: char) bool {
    return c < 0x80 and is_alpha(c as u8)
}

/// Whether `c` is an ASCII letter or digit.
pub fn is_alnum(c: u8) bool {
    return is_alpha(c) or is_digit(c)
}

/// Whether `c` is an ASCII letter or digit.
pub #fallback fn is_alnum(c: char) bool {
    return c < 0x80 and is_alnum(c as u8)
}

/// Whether `c` is a space, tab, line feed, vertical tab, form feed or carriage return.
pub fn is_whitespace(c: u8) bool {
    return c == b' ' or (c >= b'\t' and c <= b'\r')
}

/// Whether `c` is a space, tab, line feed, vertical tab, form feed or carriage return.
pub #fallback fn is_whitespace(c: char) bool {
    return c < 0x80 and is_whitespace(c as u8)
}

/// An ASCII letter in lower case; any other byte unchanged.
pub fn lower(c: u8) u8 {
    return if is_upper(c) { c + CASE_DISTANCE } else { c }
}

/// An ASCII letter in lower case; any other character unchanged.
pub #fallback fn lower(c: char) char {
    return if is_upper(c) { c + CASE_DISTANCE } else { c }
}

/// An ASCII letter in upper case; any other byte unchanged.
pub fn upper(c: u8) u8 {
    return if is_lower(c) { c - CASE_DISTANCE } else { c }
}

/// An ASCII letter in upper case; any other character unchanged.
pub #fallback fn upper(c: char) char {
    return if is_lower(c) { c - CASE_DISTANCE } else { c }
}

/// What `c` counts for as a digit: 0 to 9, then 10 to 35 for the letters. Null for the rest.
pub fn digit_value(c: u8) u8? {
    if (is_digit(c)) return c - b'0'
    if (is_alpha(c)) return lower(c) - b'a' + 10
    return null
}

/// What `c` counts for as a digit: 0 to 9, then 10 to 35 for the letters. Null for the rest.
pub #fallback fn digit_value(c: char) u8? {
    if (c >= 0x80) return null
    return digit_value(c as u8)
}
