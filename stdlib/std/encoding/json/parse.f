// The part of `std.encoding.json` that reads text. It takes a byte order mark, and of two members
// with one name it keeps the later.

import std.char
import std.encoding.json
import std.internal.slabs
import std.io.reader

const MAX_DEPTH = 512
const SIZED_DEPTHS = 16
const EACH_BYTE: u64 = 0x0101_0101_0101_0101
const HIGH_BITS: u64 = 0x8080_8080_8080_8080

#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T

/// Why text is not JSON. `InvalidUnicode` is bad UTF-8, or an escape for half a surrogate pair.
pub enum JsonError {
    UnexpectedChar
    UnexpectedEnd
    InvalidNumber
    InvalidEscape
    InvalidUnicode
    MaxDepthExceeded
    TrailingContent
}

// A function that fails gives false or null, and leaves `error` set and `pos` at the fault.
struct Parser {
    text: String
    pos: usize
    // What values are made with, and what they remember once they are whole.
    allocator: &Allocator?
    keeper: &Allocator?
    // How many members the latest object at each depth had. The next one is often of its kind.
    object_sizes: [u8; SIZED_DEPTHS]
    // The latest string that had escapes.
    unescaped: StringBuilder
    error: JsonError
}

/// What went wrong, in a few words.
pub fn message(e: JsonError) String {
    return e match {
        UnexpectedChar => "unexpected character",
        UnexpectedEnd => "the text ends too early",
        InvalidNumber => "malformed number",
        InvalidEscape => "unknown escape in a string",
        InvalidUnicode => "a string is not valid Unicode",
        MaxDepthExceeded => "arrays and objects nest more than 512 deep",
        TrailingContent => "more text follows the value"
    }
}

/// The one value in `text`, which the caller owns.
pub fn parse(text: String) Result(JsonValue, JsonError) {
    return parse(text, null)
}

/// The one value in `text`, in memory from `allocator`. The caller owns it.
pub fn parse(text: String, allocator: &Allocator?) Result(JsonValue, JsonError) {
    let p = parser(text)
    return p.read_document(allocator).ok_or(p.error)
}

/// The one value in the rest of `input`, which the caller owns.
pub fn parse(input: &Reader) Result(JsonValue, JsonError) {
    return parse(input, null)
}

/// The one value in the rest of `input`, in memory from `allocator`. The caller owns it.
pub fn parse(input: &Reader, allocator: &Allocator?) Result(JsonValue, JsonError) {
    let text = input.read_all()
    defer text.deinit()
    return parse(text.as_view(), allocator)
}

/// The offset of the byte at which `parse` fails, or null if `text` is JSON.
pub fn json_error_offset(text: String) usize? {
    let p = parser(text)
    let value = p.read_document(null) ?? { return p.pos }
    value.deinit()
    return null
}

fn parser(text: String) Parser {
    let p: Parser
    p.text = text
    p.pos = if text.starts_with("\uFEFF") { 3 } else { 0 }
    return p
}

fn read_document(p: &Parser, allocator: &Allocator?) JsonValue? {
    // A tree has so many small parts that a block of the C heap for each would be its main cost.
    let slabs: SlabFiller
    defer slabs.deinit()
    const slab_filling = slabs.allocator()
    p.allocator = allocator ?? &slab_filling
    p.keeper = allocator ?? &slab_allocator
    defer p.unescaped.deinit()
    let root = JsonValue.Null
    if p.read_value(&root, 0) {
        p.skip_space()
        if (p.pos == p.text.len) return root
        p.error = JsonError.TrailingContent
    }
    root.deinit()
    return null
}

// Builds the value in place, so that after a failure the root owns all that was made.
fn read_value(p: &Parser, value: &JsonValue, depth: usize) bool {
    const first = p.skip_space()
    if first == b'"' {
        const text = p.read_string() ?? { return false }
        value.* = JsonValue.Str(p.own(text))
        return true
    }
    if is_digit(first) or first == b'-' {
        const start = p.pos
        if (!p.skip_number()) return p.fail(JsonError.InvalidNumber)
        value.* = JsonValue.Number(p.own(p.text[start..p.pos]))
        return true
    }
    if first == b'[' or first == b'{' {
        if (depth == MAX_DEPTH) return p.fail(JsonError.MaxDepthExceeded)
        p.pos += 1
        return if first == b'[' {
            p.read_array(value, depth + 1)
        } else {
            p.read_object(value, depth + 1)
        }
    }
    if (first == b'n') return p.expect_word("null")
    value.* = JsonValue.Bool(first == b't')
    return if first == b't' { p.expect_word("true") } else { p.expect_word("false") }
}

fn own(p: &Parser, text: String) OwnedString {
    return .{ ptr = from_view(text, p.allocator).ptr, len = text.len, allocator = p.keeper }
}

fn hand_to_keeper(p: &Parser, remembered: &(&Allocator?)) {
    remembered.* = p.keeper
}

fn read_array(p: &Parser, value: &JsonValue, depth: usize) bool {
    value.* = json_array(p.allocator)
    const items = value.as_array().value
    defer p.hand_to_keeper(&items.allocator)
    if (p.accept(b']')) return true
    loop {
        items.push(JsonValue.Null)
        if (!p.read_value(items.ptr + (items.len - 1), depth)) return false
        if (!p.accept(b',')) return p.accept(b']') or p.fail_unexpected()
    }
}

fn read_object(p: &Parser, value: &JsonValue, depth: usize) bool {
    value.* = json_object(p.allocator)
    const members = value.as_object().value
    defer p.hand_to_keeper(&members.allocator)
    if (p.accept(b'}')) return true
    const usual_size = &p.object_sizes[depth % SIZED_DEPTHS]
    members.reserve(usual_size.*)
    // Each size serves one guess, so wrong ones can at most double the memory.
    usual_size.* = 0
    defer usual_size.* = min(members.len(), U8_MAX) as u8
    loop {
        if (p.skip_space() != b'"') return p.fail_unexpected()
        const key = p.read_string() ?? { return false }
        if (!p.accept(b':')) return p.fail_unexpected()
        const member = members.get_or_insert(key, JsonValue.Null)
        if !member.is_null() {
            member.deinit()
        }
        if (!p.read_value(member, depth)) return false
        if (!p.accept(b',')) return p.accept(b'}') or p.fail_unexpected()
    }
}

fn skip_number(p: &Parser) bool {
    p.skip_byte(b'-')
    if p.skip_byte(b'0') {
        if (is_digit(p.peek())) return false
    } else if !p.skip_digits() {
        return false
    }
    if (p.skip_byte(b'.') and !p.skip_digits()) return false
    if (!p.skip_byte(b'e') and !p.skip_byte(b'E')) return true
    if !p.skip_byte(b'+') {
        p.skip_byte(b'-')
    }
    return p.skip_digits()
}

fn skip_digits(p: &Parser) bool {
    const start = p.pos
    let end = start
    loop {
        if (!is_digit(p.text.get(end) ?? 0)) break
        end += 1
    }
    p.pos = end
    return end > start
}

// The text of the string at `pos`: a view of the input if it has no escapes, else of `unescaped`.
fn read_string(p: &Parser) String? {
    const first = p.pos + 1
    let start = first
    p.pos = first
    loop {
        p.pos = plain_text_end(p.text, p.pos)
        const byte = p.peek()
        if byte >= 0x80 {
            if (!p.skip_character()) return null
            continue
        }
        if byte != b'"' and byte != b'\\' {
            p.fail_unexpected()
            return null
        }
        const plain = p.text[start..p.pos]
        p.pos += 1
        if start == first {
            if (byte == b'"') return plain
            p.unescaped.clear()
        }
        p.unescaped.append(plain)
        if (byte == b'"') return p.unescaped.as_view()
        if (!p.read_escape()) return null
        start = p.pos
    }
}

// The offset, from `pos` on, of the first quote, backslash, control byte or byte above ASCII.
fn plain_text_end(text: String, pos: usize) usize {
    // Eight bytes at a time. Subtracting sets the high bit of a byte that was below the subtrahend;
    // a borrow may spoil the bytes after it, but only the first one matters.
    loop {
        if (pos + 8 > text.len) break
        const word = load_unaligned(text.ptr + pos, u64)
        const controls = wrapping_sub(word, EACH_BYTE * b' ')
        const quotes = wrapping_sub(word ^ EACH_BYTE * b'"', EACH_BYTE)
        const backslashes = wrapping_sub(word ^ EACH_BYTE * b'\\', EACH_BYTE)
        const found = (word | controls | quotes | backslashes) & HIGH_BITS
        if (found != 0) return pos + trailing_zeros_u64(found) / 8
        pos += 8
    }
    loop {
        const byte = text.get(pos) ?? 0
        if (byte < b' ' or byte >= 0x80 or byte == b'"' or byte == b'\\') return pos
        pos += 1
    }
}

// Steps past a character beyond ASCII.
fn skip_character(p: &Parser) bool {
    const len = decode_char(p.text[p.pos..]).1
    if (len == 1) return p.fail(JsonError.InvalidUnicode)
    p.pos += len
    return true
}

// Appends what the escape after a backslash stands for to `unescaped`.
fn read_escape(p: &Parser) bool {
    if (p.pos == p.text.len) return p.fail(JsonError.UnexpectedEnd)
    const backslash = p.pos - 1
    const simple = "\"\\/bfnrt".find(p.peek())
    if simple != null {
        p.unescaped.append_byte("\"\\/\u08\u0c\n\r\t"[simple.value])
        p.pos += 1
        return true
    }
    let code = p.read_code_unit() ?? { return p.fail(JsonError.InvalidEscape) }
    if is_high_surrogate(code) and p.text[p.pos..].starts_with("\\u") {
        p.pos += 1
        const low = p.read_code_unit() ?? { return p.fail(JsonError.InvalidEscape) }
        if is_low_surrogate(low) {
            code = 0x10000 + (((code & 0x3ff) << 10) | (low & 0x3ff))
        }
    }
    if is_high_surrogate(code) or is_low_surrogate(code) {
        p.pos = backslash
        return p.fail(JsonError.InvalidUnicode)
    }
    p.unescaped.append(code as char)
    return true
}

// Reads `u` and four hexadecimal digits.
fn read_code_unit(p: &Parser) u32? {
    if (!p.skip_byte(b'u')) return null
    let code: u32 = 0
    for _ in 0..4 {
        if (!is_hex_digit(p.peek())) return null
        code = code * 16 + digit_value(p.peek()).value
        p.pos += 1
    }
    return code
}

fn is_high_surrogate(code: u32) bool {
    return code >= 0xd800 and code < 0xdc00
}

fn is_low_surrogate(code: u32) bool {
    return code >= 0xdc00 and code < 0xe000
}

fn expect_word(p: &Parser, word: String) bool {
    for byte in word {
        if (!p.skip_byte(byte)) return p.fail_unexpected()
    }
    return true
}

// The byte at `pos`. At the end it is 0, which is as wrong as the end wherever it stands.
fn peek(p: &Parser) u8 {
    return p.text.get(p.pos) ?? 0
}

// Steps past white space, and peeks.
fn skip_space(p: &Parser) u8 {
    loop {
        const byte = p.peek()
        if (byte != b' ' and byte != b'\n' and byte != b'\r' and byte != b'\t') return byte
        p.pos += 1
    }
}

fn skip_byte(p: &Parser, byte: u8) bool {
    if (p.peek() != byte) return false
    p.pos += 1
    return true
}

fn accept(p: &Parser, punctuation: u8) bool {
    if (p.skip_space() != punctuation) return false
    p.pos += 1
    return true
}

fn fail_unexpected(p: &Parser) bool {
    return p.fail(
        if p.pos == p.text.len { JsonError.UnexpectedEnd } else { JsonError.UnexpectedChar },
    )
}

fn fail(p: &Parser, error: JsonError) bool {
    p.error = error
    return false
}
