// `StringBuilder`: growing text, and the formatting of values into it.
//
// A spec is `[fill][<^>][0][width][x X b o]`. Numbers stand right in their width and text stands
// left, unless the spec says otherwise. A type of your own becomes appendable by defining
// `format(self, sb: &StringBuilder, spec: String)`. Whatever grows a builder panics when its
// allocator has no memory left.

pub import std.allocator
pub import std.io.writer
pub import std.string
import std.char
import std.internal.digits
import std.internal.format_spec
import std.internal.show
import std.internal.storage
import std.list

const FIRST_CAPACITY = 16

/// Text that grows. A zeroed one is empty and ready for use. Free it with `deinit`.
pub struct StringBuilder {
    ptr: &u8
    len: usize
    cap: usize
    allocator: &Allocator?
}

/// An empty builder, which the caller owns.
pub fn string_builder() StringBuilder {
    return string_builder_with_capacity(0, null)
}

/// An empty builder that will take its memory from `allocator`. The caller owns it.
pub fn string_builder(allocator: &Allocator?) StringBuilder {
    return string_builder_with_capacity(0, allocator)
}

/// An empty builder with room for `capacity` bytes, which the caller owns.
pub fn string_builder(capacity: usize) StringBuilder {
    return string_builder_with_capacity(capacity, null)
}

/// An empty builder with room for `capacity` bytes from `allocator`. The caller owns it.
pub fn string_builder(capacity: usize, allocator: &Allocator?) StringBuilder {
    return string_builder_with_capacity(capacity, allocator)
}

/// The same as `string_builder(capacity, allocator)`.
pub fn string_builder_with_capacity(capacity: usize, allocator: &Allocator?) StringBuilder {
    let sb: StringBuilder
    sb.allocator = allocator
    if capacity > 0 {
        sb.reallocate(capacity)
    }
    return sb
}

/// The same as `string_builder(capacity, allocator)`.
pub fn string_builder_with_capacity_and_allocator(
    capacity: usize,
    allocator: &Allocator,
) StringBuilder {
    return string_builder_with_capacity(capacity, allocator)
}

/// Frees the memory and leaves the builder empty.
pub fn deinit(sb: &StringBuilder) {
    free_array(sb.allocator, sb.ptr, sb.cap)
    sb.* = string_builder(sb.allocator)
}

/// A view of the text, valid until the next change.
pub fn as_view(sb: &StringBuilder) String {
    return .{ ptr = sb.ptr, len = sb.len }
}

/// The length of the text in bytes.
pub fn len(sb: StringBuilder) usize {
    return sb.len
}

/// Hands the text to the caller, who owns it. The builder is left empty, with no memory.
pub fn to_string(sb: &StringBuilder) OwnedString {
    if sb.len == 0 {
        sb.deinit()
        return from_view("", sb.allocator)
    }
    // An `OwnedString` frees exactly its length and its zero byte.
    if sb.cap != sb.len + 1 {
        sb.reallocate(sb.len + 1)
    }
    (sb.ptr + sb.len).* = 0
    const text = OwnedString { ptr = sb.ptr, len = sb.len, allocator = sb.allocator }
    sb.* = string_builder(sb.allocator)
    return text
}

/// Copies the text into memory from `allocator`, which the caller owns. The builder is left
/// empty, with no memory.
pub fn to_string(sb: &StringBuilder, allocator: &Allocator) OwnedString {
    defer sb.deinit()
    return from_view(sb.as_view(), allocator)
}

/// Empties the builder and keeps its memory.
pub fn clear(sb: &StringBuilder) {
    sb.len = 0
}

/// Cuts the text to its first `len` bytes, if it has more.
pub fn truncate(sb: &StringBuilder, len: usize) {
    sb.len = min(sb.len, len)
}

/// Makes room for `capacity` bytes in all.
pub fn ensure_capacity(sb: &StringBuilder, capacity: usize) {
    if capacity > sb.cap {
        sb.reallocate(max(capacity, max(2 * sb.cap, FIRST_CAPACITY)))
    }
}

/// A view of the room after the text. Write to it, then `commit`.
pub fn unwritten_buf(sb: &StringBuilder) u8[] {
    return slice_from_raw_parts(sb.ptr + sb.len, sb.cap - sb.len)
}

/// Makes the first `count` bytes of `unwritten_buf` part of the text. Panics if it has fewer.
pub #caller fn commit(sb: &StringBuilder, count: usize) {
    if count > sb.cap - sb.len {
        panic("commit: more bytes than the builder has room for")
    }
    sb.len += count
}

/// An unbuffered writer that appends, valid while the builder stays where it is.
pub fn writer(sb: &StringBuilder) Writer {
    let no_storage: u8[]
    return writer(WriteFn { ctx = sb as &u8, write = write_to_builder }, no_storage)
}

/// Appends one raw byte.
pub fn append_byte(sb: &StringBuilder, value: u8) {
    sb.extend(1).* = value
}

/// Appends raw bytes, which may be the builder's own.
pub fn append_bytes(sb: &StringBuilder, data: u8[]) {
    let from = data.ptr
    if data.len > sb.cap - sb.len {
        from = sb.grow_for(data)
    }
    const len = sb.len
    sb.len = len + data.len
    memcpy(sb.ptr + len, from, data.len)
}

/// Appends `s`.
pub fn append(sb: &StringBuilder, s: String) {
    sb.append_bytes(s)
}

/// Appends `s`, padded as `spec` asks.
pub fn append(sb: &StringBuilder, s: String, spec: String) {
    if (spec.len == 0) return sb.append(s)
    const asked = parse_format_spec(spec)
    sb.append_padded(s, asked.width, asked.align ?? '<', asked.fill)
}

/// Appends the text of `s`, which stays the caller's.
pub fn append(sb: &StringBuilder, s: OwnedString) {
    sb.append_bytes(s.as_view())
}

/// Appends the text of `s`, which stays the caller's, padded as `spec` asks.
pub fn append(sb: &StringBuilder, s: OwnedString, spec: String) {
    sb.append(s.as_view(), spec)
}

/// Appends `val` as UTF-8.
pub fn append(sb: &StringBuilder, val: char) {
    const len = char_len(val)
    encode_char(val, slice_from_raw_parts(sb.extend(len), len))
}

/// Appends `val` as UTF-8, padded as `spec` asks.
pub fn append(sb: &StringBuilder, val: char, spec: String) {
    let scratch: [u8; 4]
    sb.append(scratch[..encode_char(val, scratch)] as String, spec)
}

/// Appends `true` or `false`.
pub fn append(sb: &StringBuilder, val: bool) {
    sb.append(if val { "true" } else { "false" })
}

/// Appends `true` or `false`, padded as `spec` asks.
pub fn append(sb: &StringBuilder, val: bool, spec: String) {
    sb.append(if val { "true" } else { "false" }, spec)
}

/// Appends a value of any type that defines `format`, with an empty spec.
pub fn append(sb: &StringBuilder, val: $T) {
    val.format(sb, "")
}

/// Appends a value of any type that defines `format`, which is given `spec`.
pub fn append(sb: &StringBuilder, val: $T, spec: String) {
    val.format(sb, spec)
}

/// Appends the text of another builder, padded as `spec` asks.
pub fn format(self: StringBuilder, sb: &StringBuilder, spec: String) {
    sb.append(self.as_view(), spec)
}

/// Appends the optional's value, or `null`.
pub fn format(self: Option($T), sb: &StringBuilder, spec: String) {
    self match {
        Some(value) => sb.append(value, spec),
        None => sb.append("null", spec)
    }
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: i8) {
    sb.append_signed(val)
}

/// Appends `val` as `spec` asks. Bases other than ten show its two's complement.
pub fn append(sb: &StringBuilder, val: i8, spec: String) {
    sb.append_integer(val as u8, val, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: i16) {
    sb.append_signed(val)
}

/// Appends `val` as `spec` asks. Bases other than ten show its two's complement.
pub fn append(sb: &StringBuilder, val: i16, spec: String) {
    sb.append_integer(val as u16, val, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: i32) {
    sb.append_signed(val)
}

/// Appends `val` as `spec` asks. Bases other than ten show its two's complement.
pub fn append(sb: &StringBuilder, val: i32, spec: String) {
    sb.append_integer(val as u32, val, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: i64) {
    sb.append_signed(val)
}

/// Appends `val` as `spec` asks. Bases other than ten show its two's complement.
pub fn append(sb: &StringBuilder, val: i64, spec: String) {
    sb.append_integer(val as u64, val, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: isize) {
    sb.append_signed(val)
}

/// Appends `val` as `spec` asks. Bases other than ten show its two's complement.
pub fn append(sb: &StringBuilder, val: isize, spec: String) {
    sb.append_integer(val as usize, val, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: u8) {
    sb.append_unsigned(val)
}

/// Appends `val` as `spec` asks.
pub fn append(sb: &StringBuilder, val: u8, spec: String) {
    sb.append_integer(val, null, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: u16) {
    sb.append_unsigned(val)
}

/// Appends `val` as `spec` asks.
pub fn append(sb: &StringBuilder, val: u16, spec: String) {
    sb.append_integer(val, null, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: u32) {
    sb.append_unsigned(val)
}

/// Appends `val` as `spec` asks.
pub fn append(sb: &StringBuilder, val: u32, spec: String) {
    sb.append_integer(val, null, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: u64) {
    sb.append_unsigned(val)
}

/// Appends `val` as `spec` asks.
pub fn append(sb: &StringBuilder, val: u64, spec: String) {
    sb.append_integer(val, null, spec)
}

/// Appends `val` in decimal.
pub fn append(sb: &StringBuilder, val: usize) {
    sb.append_unsigned(val)
}

/// Appends `val` as `spec` asks.
pub fn append(sb: &StringBuilder, val: usize, spec: String) {
    sb.append_integer(val, null, spec)
}

/// Appends `s` with each `from` replaced by `to`. An empty `from` stands around every byte.
pub fn append_replaced(sb: &StringBuilder, s: String, from: String, to: String) {
    if sb.offset_of(s) != null or sb.offset_of(from) != null or sb.offset_of(to) != null {
        // Growing would move the builder's own text from under the search.
        let replaced = s.replace(from, to)
        defer replaced.deinit()
        return sb.append(replaced)
    }
    if from.len == 0 {
        sb.append(to)
        for byte in s {
            sb.append_byte(byte)
            sb.append(to)
        }
        return
    }
    loop {
        const at = s.find(from)
        if (at == null) break
        sb.append(s[..at.value])
        sb.append(to)
        s = s[at.value + from.len..]
    }
    sb.append(s)
}

/// Appends each of `parts`, with `separator` between them.
pub fn append_joined(sb: &StringBuilder, parts: $T[], separator: String) {
    for i in 0..parts.len {
        if i > 0 {
            sb.append(separator)
        }
        sb.append(parts[i])
    }
}

/// Appends each of `parts`, with `separator` between them.
pub fn append_joined(sb: &StringBuilder, parts: List($T), separator: String) {
    sb.append_joined(parts.as_slice(), separator)
}

/// Appends `s`, `times` times over.
pub fn append_repeated(sb: &StringBuilder, s: String, times: usize) {
    if (s.len == 0) return
    const total = checked_mul(s.len, times) ?? panic("out of memory")
    const to = sb.extend_with(total, &s)
    for i in 0..times {
        memcpy(to + i * s.len, s.ptr, s.len)
    }
}

/// Appends the characters of `s` from the last to the first.
pub fn append_reversed(sb: &StringBuilder, s: String) {
    const to = sb.extend_with(s.len, &s)
    loop {
        if (s.len == 0) break
        const len = decode_char(s).1
        memcpy(to + (s.len - len), s.ptr, len)
        s = s[len..]
    }
}

/// Appends `s` and enough of `fill` to make `width` characters. `align` puts `s` at the left
/// (`<`), in the middle (`^`) or at the right (`>`); any other panics.
pub #caller fn append_padded(sb: &StringBuilder, s: String, width: usize, align: char, fill: char) {
    if align != '<' and align != '^' and align != '>' {
        panic("append_padded: the alignment is not '<', '^' or '>'")
    }
    const padding = if width == 0 { 0 } else { width - min(width, s.char_count()) }
    const before = if align == '<' { 0 } else if align == '^' { padding / 2 } else { padding }
    const own = sb.offset_of(s)
    sb.append_fill(fill, before)
    sb.append(sb.relocated(s, own))
    sb.append_fill(fill, padding - before)
}

/// Appends `s` with its ASCII letters in lower case.
pub fn append_lower_ascii(sb: &StringBuilder, s: String) {
    const to = sb.extend_with(s.len, &s)
    for i in 0..s.len {
        (to + i).* = lower(s[i])
    }
}

/// Appends `s` with its ASCII letters in upper case.
pub fn append_upper_ascii(sb: &StringBuilder, s: String) {
    const to = sb.extend_with(s.len, &s)
    for i in 0..s.len {
        (to + i).* = upper(s[i])
    }
}

fn append_fill(sb: &StringBuilder, fill: char, times: usize) {
    if (times == 0) return
    if fill < 0x80 {
        memset(sb.extend(times), fill as u8, times)
    } else {
        let scratch: [u8; 4]
        sb.append_repeated(scratch[..encode_char(fill, scratch)] as String, times)
    }
}

fn append_unsigned(sb: &StringBuilder, value: u64) {
    const len = decimal_length(value)
    put_decimal(value, sb.extend(len) + len)
}

fn append_signed(sb: &StringBuilder, value: i64) {
    if value < 0 {
        sb.append_byte(b'-')
    }
    sb.append_unsigned(magnitude(value))
}

// `bits` is the value at its own type's width, and `signed` is what decimal shows, if that differs.
fn append_integer(sb: &StringBuilder, bits: u64, signed: i64?, spec: String) {
    if spec.len > 0 {
        sb.append_by_spec(bits, signed, spec)
    } else if signed != null {
        sb.append_signed(signed.value)
    } else {
        sb.append_unsigned(bits)
    }
}

fn append_by_spec(sb: &StringBuilder, bits: u64, signed: i64?, spec: String) {
    const asked = parse_format_spec(spec)
    let scratch: [u8; MAX_DIGITS]
    const negative = asked.base == 10 and (signed ?? 0) < 0
    const value = if negative { magnitude(signed.value) } else { bits }
    const alphabet = if asked.upper_case { UPPER_DIGITS } else { LOWER_DIGITS }
    let text = digits_in_base(value, asked.base, alphabet, scratch)
    let width = asked.width
    if negative and asked.zero_padded {
        sb.append_byte(b'-')
        width -= min(width, 1)
    } else if negative {
        const start = MAX_DIGITS - text.len - 1
        scratch[start] = b'-'
        text = scratch[start..] as String
    }
    sb.append_padded(text, width, asked.align ?? '>', asked.fill)
}

// Lengthens the text by `count` bytes, which the caller writes at the address given.
fn extend(sb: &StringBuilder, count: usize) &u8 {
    if count > sb.cap - sb.len {
        sb.ensure_capacity(checked_add(sb.len, count) ?? panic("out of memory"))
    }
    const len = sb.len
    sb.len = len + count
    return sb.ptr + len
}

// As `extend`, for bytes that are made from `s`, which moves if it is the builder's own text.
fn extend_with(sb: &StringBuilder, count: usize, s: &String) &u8 {
    const own = sb.offset_of(s.*)
    const to = sb.extend(count)
    s.* = sb.relocated(s.*, own)
    return to
}

// Makes room for `data` and gives its address, which changes if it is the builder's own text.
fn grow_for(sb: &StringBuilder, data: u8[]) &u8 {
    const own = sb.offset_of(data as String)
    sb.ensure_capacity(sb.len + data.len)
    return sb.relocated(data as String, own).ptr
}

// Where `s` is now, if it stood at `offset` of the builder's text before that grew.
fn relocated(sb: &StringBuilder, s: String, offset: usize?) String {
    return if offset == null { s } else { String { ptr = sb.ptr + offset.value, len = s.len } }
}

fn offset_of(sb: &StringBuilder, s: String) usize? {
    const offset = wrapping_sub(s.ptr as usize, sb.ptr as usize)
    return if offset < sb.len { offset }
}

fn reallocate(sb: &StringBuilder, capacity: usize) {
    sb.ptr = resize_bytes(sb.allocator, slice_from_raw_parts(sb.ptr, sb.cap), capacity, 1)
    sb.cap = capacity
}

fn write_to_builder(sb: &u8, data: u8[]) usize {
    (sb as &StringBuilder).append_bytes(data)
    return data.len
}

fn show_value(sink: &$S, value: &StringBuilder) {
    const text = value.as_view()
    show_value(sink, &text)
}
