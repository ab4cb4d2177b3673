// UTF-8 as RFC 3629 defines it: no overlong forms, no surrogates, nothing above U+10FFFF.

const REPLACEMENT: char = '\uFFFD'
const LAST_SCALAR = 0x10ffff
const HIGH_BITS: u64 = 0x8080_8080_8080_8080

#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T

/// The first character of `bytes` and its length. Bad or cut-off input gives U+FFFD and 1.
pub fn decode_char(bytes: u8[]) (char, usize) {
    if (bytes.len > 0 and bytes[0] < 0x80) return (bytes[0] as char, 1)
    return decode_sequence(bytes) ?? (REPLACEMENT, 1)
}

/// Writes `codepoint` to `dest`, or U+FFFD if it is no scalar value, and gives the length.
/// Panics if `dest` is too short.
pub #caller fn encode_char(codepoint: char, dest: u8[]) usize {
    const len = char_len(codepoint)
    if dest.len < len {
        panic("encode_char: the destination is too short")
    }
    let bits = (if is_scalar(codepoint) { codepoint } else { REPLACEMENT }) as u32
    if len == 1 {
        dest[0] = bits as u8
        return 1
    }
    for from_end in 1..len {
        dest[len - from_end] = 0x80 | (bits & 0x3f) as u8
        bits >>= 6
    }
    // The first byte starts with as many ones as the sequence has bytes.
    dest[0] = (0xff00u32 >> len) as u8 | bits as u8
    return len
}

/// How many bytes `encode_char` writes for `c`: from 1 to 4.
pub fn char_len(c: char) usize {
    if (c < 0x80) return 1
    if (c < 0x800) return 2
    if (c < 0x10000 or c > LAST_SCALAR) return 3
    return 4
}

/// Whether all of `bytes` is well-formed UTF-8.
pub fn is_valid_utf8(bytes: u8[]) bool {
    let at: usize = 0
    loop {
        if (at >= bytes.len) return true
        if bytes[at] < 0x80 {
            at += if starts_with_eight_ascii(bytes[at..]) { 8 } else { 1 }
            continue
        }
        const decoded = decode_sequence(bytes[at..])
        if (decoded == null) return false
        at += decoded.value.1
    }
}

/// A view of `bytes` as text, or null if they are not well-formed UTF-8.
pub fn from_utf8(bytes: u8[]) String? {
    if (!is_valid_utf8(bytes)) return null
    return bytes as String
}

fn starts_with_eight_ascii(bytes: u8[]) bool {
    return bytes.len >= 8 and (load_unaligned(bytes.ptr, u64) & HIGH_BITS) == 0
}

fn is_scalar(c: char) bool {
    return c < 0xd800 or (c > 0xdfff and c <= LAST_SCALAR)
}

// Decodes a sequence of two to four bytes.
fn decode_sequence(bytes: u8[]) (char, usize)? {
    if (bytes.len == 0 or bytes[0] < 0xc0 or bytes[0] > 0xf4) return null
    const len: usize = if bytes[0] < 0xe0 { 2 } else if bytes[0] < 0xf0 { 3 } else { 4 }
    if (bytes.len < len) return null
    let bits = bytes[0] as u32 & (0x7fu32 >> len)
    for byte in bytes[1..len] {
        if ((byte & 0xc0) != 0x80) return null
        bits = (bits << 6) | (byte & 0x3f) as u32
    }
    const c = bits as char
    if (!is_scalar(c) or char_len(c) != len) return null
    return (c, len)
}
