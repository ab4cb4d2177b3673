// Searching, trimming and splitting text, and `OwnedString`, text that owns its memory.
// Offsets count bytes. A `String` result is a view of the argument.

pub import std.allocator
pub import std.encoding.utf8
pub import std.string.transform
import std.char
import std.internal.show
import std.list

const FIRST_WINDOW: usize = 64

#foreign fn memchr(bytes: &u8, byte: i32, len: usize) &u8?
#foreign fn memrchr(bytes: &u8, byte: i32, len: usize) &u8?
#foreign fn memmem(bytes: &u8, len: usize, needle: &u8, needle_len: usize) &u8?

/// Text that owns its bytes, which a zero byte follows. Free it with `deinit`.
pub struct OwnedString {
    ptr: &u8
    len: usize
    allocator: &Allocator?
}

/// A copy of `s` that the caller owns.
pub fn from_view(s: String) OwnedString {
    return from_view(s, null)
}

/// A copy of `s` in memory from `allocator`, which the caller owns. Panics if there is none.
pub fn from_view(s: String, allocator: &Allocator?) OwnedString {
    // An empty string owns nothing: it borrows the zero byte of a literal.
    if (s.len == 0) return .{ ptr = "".ptr, len = 0, allocator }
    const memory = or_global(allocator).alloc(s.len + 1, 1) ?? panic("out of memory")
    memcpy(memory.ptr, s.ptr, s.len)
    (memory.ptr + s.len).* = 0
    return .{ ptr = memory.ptr, len = s.len, allocator }
}

/// A view of the text, valid until `deinit`.
pub fn as_view(self: OwnedString) String {
    return .{ ptr = self.ptr, len = self.len }
}

/// The length in bytes.
pub fn len(self: OwnedString) usize {
    return self.len
}

/// Frees the text and leaves it empty.
pub fn deinit(self: &OwnedString) {
    if self.len > 0 {
        or_global(self.allocator).free(slice_from_raw_parts(self.ptr, self.len + 1))
    }
    self.ptr = "".ptr
    self.len = 0
}

/// Whether both hold the same bytes.
pub fn op_eq(a: OwnedString, b: OwnedString) bool {
    return a.as_view() == b.as_view()
}

/// Whether both hold the same bytes.
pub fn op_eq(a: OwnedString, b: String) bool {
    return a.as_view() == b
}

/// Whether both hold the same bytes.
pub fn op_eq(a: String, b: OwnedString) bool {
    return a == b.as_view()
}

/// Orders by bytes, as for `String`.
pub fn op_cmp(a: OwnedString, b: OwnedString) Ord {
    return op_cmp(a.as_view(), b.as_view())
}

/// The hash of the content: the same as that of its view.
pub fn hash(s: OwnedString) usize {
    return hash(s.as_view())
}

/// The offset of the first `needle`; 0 for an empty one.
pub fn find(s: String, needle: String) usize? {
    if (needle.len == 0) return 0
    if (needle.len > s.len) return null
    return offset_in(s, memmem(s.ptr, s.len, needle.ptr, needle.len))
}

/// The offset of the first `byte`.
pub fn find(s: String, byte: u8) usize? {
    if (s.len == 0) return null
    return offset_in(s, memchr(s.ptr, byte, s.len))
}

/// The offset of the first `c`.
pub #fallback fn find(s: String, c: char) usize? {
    let scratch: [u8; 4]
    return s.find(encoded(c, scratch))
}

/// The offset of the last `needle`; `s.len` for an empty one.
pub fn rfind(s: String, needle: String) usize? {
    if (needle.len == 0) return s.len
    if (needle.len == 1) return s.rfind(needle[0])
    if (needle.len > s.len) return null
    // The C library searches in linear time only forwards. So this searches ever larger windows
    // from the end, and after a match halves the starts from `low` to `high` that may beat it.
    let latest: usize? = null
    let low: usize = 0
    let high = s.len - needle.len + 1
    let window = max(needle.len, FIRST_WINDOW)
    loop {
        if (low == high) return latest
        const from = high - min(window, (high - low + 1) / 2)
        const found = s[from..high + needle.len - 1].find(needle)
        if found != null {
            latest = from + found.value
            low = latest.value + 1
        } else {
            high = from
            window = saturating_add(window, window)
        }
    }
}

/// The offset of the last `byte`.
pub fn rfind(s: String, byte: u8) usize? {
    if (s.len == 0) return null
    return offset_in(s, memrchr(s.ptr, byte, s.len))
}

/// The offset of the last `c`.
pub #fallback fn rfind(s: String, c: char) usize? {
    let scratch: [u8; 4]
    return s.rfind(encoded(c, scratch))
}

/// How often `needle` occurs without overlapping. An empty one occurs `s.len + 1` times.
pub fn count(s: String, needle: String) usize {
    if (needle.len == 0) return s.len + 1
    let total: usize = 0
    loop {
        const start = s.find(needle)
        if (start == null) return total
        total += 1
        s = s[start.value + needle.len..]
    }
}

/// How often `byte` occurs.
pub fn count(s: String, byte: u8) usize {
    let total: usize = 0
    for candidate in s {
        total += (candidate == byte) as usize
    }
    return total
}

/// How often `c` occurs.
pub #fallback fn count(s: String, c: char) usize {
    let scratch: [u8; 4]
    return s.count(encoded(c, scratch))
}

/// Whether `needle` occurs in `s`.
pub fn contains(s: String, needle: String) bool {
    return s.find(needle) != null
}

/// Whether `byte` occurs in `s`.
pub fn contains(s: String, byte: u8) bool {
    return s.find(byte) != null
}

/// Whether `c` occurs in `s`.
pub #fallback fn contains(s: String, c: char) bool {
    return s.find(c) != null
}

/// Whether `s` begins with `prefix`.
pub fn starts_with(s: String, prefix: String) bool {
    return s.len >= prefix.len and s[..prefix.len] == prefix
}

/// Whether `s` ends in `suffix`.
pub fn ends_with(s: String, suffix: String) bool {
    return s.len >= suffix.len and s[s.len - suffix.len..] == suffix
}

/// What follows `prefix`, or null if `s` does not begin with it.
pub fn strip_prefix(s: String, prefix: String) String? {
    if (!s.starts_with(prefix)) return null
    return s[prefix.len..]
}

/// What precedes `suffix`, or null if `s` does not end in it.
pub fn strip_suffix(s: String, suffix: String) String? {
    if (!s.ends_with(suffix)) return null
    return s[..s.len - suffix.len]
}

/// `s` without the ASCII white space at both ends.
pub fn trim(s: String) String {
    return s.trim_start().trim_end()
}

/// `s` without the ASCII white space at its start.
pub fn trim_start(s: String) String {
    for start in 0..s.len {
        if (!is_whitespace(s[start])) return s[start..]
    }
    return s[s.len..]
}

/// `s` without the ASCII white space at its end.
pub fn trim_end(s: String) String {
    let end = s.len
    loop {
        if (end == 0 or !is_whitespace(s[end - 1])) return s[..end]
        end -= 1
    }
}

/// Whether every byte is below 0x80.
pub fn is_ascii(s: String) bool {
    let bits: u8 = 0
    for byte in s {
        bits |= byte
    }
    return bits < 0x80
}

/// Whether both are the same but for the case of ASCII letters.
pub fn eq_ignore_ascii_case(a: String, b: String) bool {
    if (a.len != b.len) return false
    for i in 0..a.len {
        if (lower(a[i]) != lower(b[i])) return false
    }
    return true
}

/// The bytes before `offset`, and the rest. Panics if `offset` is past the end.
pub #caller fn split_at(s: String, offset: usize) (String, String) {
    return (s[..offset], s[offset..])
}

/// What stands before and after the first `separator`. With none, `s` and an empty string.
pub fn partition(s: String, separator: u8) (String, String) {
    return s.find(separator) match {
        Some(at) => (s[..at], s[at + 1..]),
        None => (s, s[s.len..])
    }
}

/// The pieces between the separators, empty ones too, in a list that the caller owns.
/// Panics if `separator` is empty.
pub #caller fn split(s: String, separator: String) List(String) {
    return s.split(separator, s.len)
}

/// Splits at the first `max` separators only, into a list that the caller owns.
/// Panics if `separator` is empty.
pub #caller fn split(s: String, separator: String, max: usize) List(String) {
    if separator.len == 0 {
        panic("split: the separator is empty")
    }
    let pieces: List(String)
    for _ in 0..max {
        const at = s.find(separator)
        if (at == null) break
        pieces.push(s[..at.value])
        s = s[at.value + separator.len..]
    }
    pieces.push(s)
    return pieces
}

/// The pieces between the separators, empty ones too, in a list that the caller owns.
pub fn split(s: String, separator: u8) List(String) {
    return s.split(separator, s.len)
}

/// Splits at the first `max` separators only, into a list that the caller owns.
pub fn split(s: String, separator: u8, max: usize) List(String) {
    return s.split(String { ptr = &separator, len = 1 }, max)
}

/// The pieces between the separators, empty ones too, in a list that the caller owns.
pub #fallback fn split(s: String, separator: char) List(String) {
    return s.split(separator, s.len)
}

/// Splits at the first `max` separators only, into a list that the caller owns.
pub #fallback fn split(s: String, separator: char, max: usize) List(String) {
    let scratch: [u8; 4]
    return s.split(encoded(separator, scratch), max)
}

/// The words between runs of ASCII white space, in a list that the caller owns.
pub fn split_whitespace(s: String) List(String) {
    let words: List(String)
    let start: usize = 0
    for at in 0..s.len + 1 {
        if (at < s.len and !is_whitespace(s[at])) continue
        if at > start {
            words.push(s[start..at])
        }
        start = at + 1
    }
    return words
}

/// An iterator over the lines of a string.
pub struct Lines {
    rest: String
}

/// The lines of `s`, without their LF or CRLF. The last one needs no line end.
pub fn lines(s: String) Lines {
    return .{ rest = s }
}

/// A copy of the iterator, for `for`.
pub fn iter(it: &Lines) Lines {
    return it.*
}

/// The next line, or null after the last.
pub fn next(it: &Lines) String? {
    const text = it.rest
    if (text.len == 0) return null
    const parts = text.partition(b'\n')
    it.rest = parts.1
    if (parts.0.len == text.len) return text
    return parts.0.strip_suffix("\r") ?? parts.0
}

/// An iterator over the bytes of a string.
pub struct Bytes {
    rest: String
}

/// The bytes of `s`, in order.
pub fn bytes(s: String) Bytes {
    return .{ rest = s }
}

/// A copy of the iterator, for `for`.
pub fn iter(b: &Bytes) Bytes {
    return b.*
}

/// The next byte, or null after the last.
pub fn next(it: &Bytes) u8? {
    if (it.rest.len == 0) return null
    const byte = it.rest[0]
    it.rest = it.rest[1..]
    return byte
}

/// An iterator over the characters of a string.
pub struct Chars {
    rest: String
}

/// The characters of `s`, in order. Each byte that is not UTF-8 gives U+FFFD.
pub fn chars(s: String) Chars {
    return .{ rest = s }
}

/// A copy of the iterator, for `for`.
pub fn iter(c: &Chars) Chars {
    return c.*
}

/// The next character, or null after the last.
pub fn next(it: &Chars) char? {
    if (it.rest.len == 0) return null
    const decoded = decode_char(it.rest)
    it.rest = it.rest[decoded.1..]
    return decoded.0
}

/// How many characters `chars` gives.
pub fn char_count(s: String) usize {
    if (s.is_ascii()) return s.len
    let total: usize = 0
    for _ in s.chars() {
        total += 1
    }
    return total
}

/// The character at `index`, counted in characters from the start, or null past the end.
pub fn char_at(s: String, index: usize) char? {
    for c in s.chars() {
        if (index == 0) return c
        index -= 1
    }
    return null
}

fn show_value(sink: &$S, value: &OwnedString) {
    const text = value.as_view()
    show_value(sink, &text)
}

fn offset_in(s: String, found: &u8?) usize? {
    if (found == null) return null
    return found.value as usize - s.ptr as usize
}

fn encoded(c: char, scratch: u8[]) String {
    return scratch[..encode_char(c, scratch)] as String
}
