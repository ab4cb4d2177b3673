// Reads a format spec: `[fill][<^>][0][width][x X b o]`.

import std.char
import std.encoding.utf8

// A wider field is a mistake, not a layout.
const MAX_WIDTH = 0x7fff_ffff

/// What a spec asks for. With no `align`, the value's type chooses the side.
pub struct FormatSpec {
    fill: char
    align: char?
    zero_padded: bool
    width: usize
    base: u64
    upper_case: bool
}

const PLAIN: FormatSpec = FormatSpec {
    fill = ' ',
    align = null,
    zero_padded = false,
    width = 0,
    base = 10,
    upper_case = false,
}

/// The meaning of `text`. One that does not fit the grammar asks for nothing.
pub fn parse_format_spec(text: String) FormatSpec {
    let spec = PLAIN
    let at: usize = 0
    const first = decode_char(text)
    const has_fill = is_alignment(text.get(first.1) ?? 0)
    if has_fill {
        spec.fill = first.0
        at = first.1
    }
    if is_alignment(text.get(at) ?? 0) {
        spec.align = text[at] as char
        at += 1
    }
    if (text.get(at) ?? 0) == b'0' and !has_fill {
        spec.fill = '0'
        spec.zero_padded = spec.align == null
    }
    loop {
        if (at == text.len) return spec
        if (!is_digit(text[at])) break
        spec.width = spec.width * 10 + (text[at] - b'0')
        if (spec.width > MAX_WIDTH) return PLAIN
        at += 1
    }
    const base = base_named(text[at])
    if (base == null or at + 1 != text.len) return PLAIN
    spec.base = base.value
    spec.upper_case = text[at] == b'X'
    return spec
}

fn is_alignment(byte: u8) bool {
    return byte == b'<' or byte == b'^' or byte == b'>'
}

fn base_named(letter: u8) u64? {
    if (letter == b'x' or letter == b'X') return 16
    if (letter == b'o') return 8
    if (letter == b'b') return 2
    return null
}
