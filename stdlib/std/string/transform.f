// The part of `std.string` that makes new text from old. Case is ASCII only: other bytes pass
// through unchanged.

import std.char
import std.string_builder

/// `a` followed by `b`. The caller owns the result.
pub fn concat(a: String, b: String) OwnedString {
    let sb = string_builder(a.len + b.len + 1)
    sb.append(a)
    sb.append(b)
    return sb.to_string()
}

/// `s` with each `from` replaced by `to`, as `append_replaced` does. The caller owns the result.
pub fn replace(s: String, from: String, to: String) OwnedString {
    let sb = string_builder(s.len + 1)
    sb.append_replaced(s, from, to)
    return sb.to_string()
}

/// `s`, `times` times over. The caller owns the result.
pub fn repeat(s: String, times: usize) OwnedString {
    let sb: StringBuilder
    sb.append_repeated(s, times)
    return sb.to_string()
}

/// `s` in lower case. The caller owns the result.
pub fn to_lower(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    sb.append_lower_ascii(s)
    return sb.to_string()
}

/// `s` in upper case. The caller owns the result.
pub fn to_upper(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    sb.append_upper_ascii(s)
    return sb.to_string()
}

/// `s` with its first byte in upper case and the rest in lower case. The caller owns the result.
pub fn capitalize(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    append_capitalized(&sb, s)
    return sb.to_string()
}

/// `s` with each run of letters capitalized; text beyond ASCII counts as letters.
/// The caller owns the result.
pub fn title_case(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    let in_word = false
    for byte in s {
        sb.append_byte(if in_word { lower(byte) } else { upper(byte) })
        in_word = is_alpha(byte) or byte >= 0x80
    }
    return sb.to_string()
}

/// The words of `s` in lower case, joined by `_`: `parseHTTPHead` gives `parse_http_head`.
/// The caller owns the result.
pub fn snake_case(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    loop {
        const word = take_name_part(&s)
        if (word.len == 0) return sb.to_string()
        if sb.len > 0 {
            sb.append_byte(b'_')
        }
        sb.append_lower_ascii(word)
    }
}

/// The words of `s` joined, all but the first capitalized: `max_line_len` gives `maxLineLen`.
/// The caller owns the result.
pub fn camel_case(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    sb.append_lower_ascii(take_name_part(&s))
    loop {
        const word = take_name_part(&s)
        if (word.len == 0) return sb.to_string()
        append_capitalized(&sb, word)
    }
}

/// The words of `s` in lower case, joined by `-`: `Hello, World!` gives `hello-world`.
/// The caller owns the result.
pub fn slugify(s: String) OwnedString {
    let sb = string_builder(s.len + 1)
    for at in 0..s.len {
        if (!is_word_byte(s[at])) continue
        if sb.len > 0 and !is_word_byte(s[at - 1]) {
            sb.append_byte(b'-')
        }
        sb.append_byte(lower(s[at]))
    }
    return sb.to_string()
}

/// `s` after enough spaces to make `width` characters. The caller owns the result.
pub fn pad_start(s: String, width: usize) OwnedString {
    return s.pad_start(width, ' ')
}

/// `s` after enough of `fill` to make `width` characters. The caller owns the result.
pub fn pad_start(s: String, width: usize, fill: char) OwnedString {
    let sb: StringBuilder
    sb.append_padded(s, width, '>', fill)
    return sb.to_string()
}

/// `s` before enough spaces to make `width` characters. The caller owns the result.
pub fn pad_end(s: String, width: usize) OwnedString {
    return s.pad_end(width, ' ')
}

/// `s` before enough of `fill` to make `width` characters. The caller owns the result.
pub fn pad_end(s: String, width: usize, fill: char) OwnedString {
    let sb: StringBuilder
    sb.append_padded(s, width, '<', fill)
    return sb.to_string()
}

/// `s` between enough spaces to make `width` characters. The caller owns the result.
pub fn center(s: String, width: usize) OwnedString {
    return s.center(width, ' ')
}

/// `s` between enough of `fill` to make `width` characters. As in Python, an odd one goes to the
/// start if `width` is odd, and else to the end. The caller owns the result.
pub fn center(s: String, width: usize, fill: char) OwnedString {
    let sb: StringBuilder
    const len = s.char_count()
    if width > len and width % 2 == 1 and len % 2 == 0 {
        sb.append(fill)
        width -= 1
    }
    sb.append_padded(s, width, '^', fill)
    return sb.to_string()
}

fn append_capitalized(sb: &StringBuilder, word: String) {
    if (word.len == 0) return
    sb.append_byte(upper(word[0]))
    sb.append_lower_ascii(word[1..])
}

fn is_word_byte(byte: u8) bool {
    return is_alnum(byte) or byte >= 0x80
}

// Takes the next word of a name off the front of `rest`. It is empty if none is left.
fn take_name_part(rest: &String) String {
    const text = rest.*
    let start: usize = 0
    loop {
        if (start == text.len or is_word_byte(text[start])) break
        start += 1
    }
    let end = min(start + 1, text.len)
    loop {
        if (end == text.len or !is_word_byte(text[end]) or starts_hump(text, end)) break
        end += 1
    }
    rest.* = text[end..]
    return text[start..end]
}

// True for the `H` of `parseHead` and of `HTTPHead`.
fn starts_hump(text: String, at: usize) bool {
    return is_upper(text[at]) and (!is_upper(text[at - 1]) or is_lower(text.get(at + 1) ?? 0))
}
