// The part of `std.encoding.json` that writes text. Members come in the byte order of their names,
// and each byte of a string that is not UTF-8 is written as U+FFFD.

import std.encoding.json
import std.internal.digits

const DEFAULT_INDENT = 2

// With no `indent`, all is on one line with no spaces.
struct Printer {
    out: &Writer
    indent: usize?
    depth: usize
}

/// The value as compact text, which the caller owns.
pub fn stringify(value: JsonValue) OwnedString {
    let text: StringBuilder
    text.append(value)
    return text.to_string()
}

/// The same, for a value behind a reference.
pub fn stringify(value: &JsonValue) OwnedString {
    return stringify(value.*)
}

/// Writes the value as compact text. It does not flush `out`.
pub fn stringify(value: JsonValue, out: &Writer) {
    Printer { out, indent = null, depth = 0 }.write_value(value)
}

/// The same, for a value behind a reference.
pub fn stringify(value: &JsonValue, out: &Writer) {
    stringify(value.*, out)
}

/// Writes each item and member on a line of its own, two spaces further in for each level.
/// It writes no line end after the value, and does not flush `out`.
pub fn stringify_pretty(value: JsonValue, out: &Writer) {
    stringify_pretty(value, out, DEFAULT_INDENT)
}

/// The same, for a value behind a reference.
pub fn stringify_pretty(value: &JsonValue, out: &Writer) {
    stringify_pretty(value.*, out, DEFAULT_INDENT)
}

/// Writes each item and member on a line of its own, `indent` spaces further in for each level.
pub fn stringify_pretty(value: JsonValue, out: &Writer, indent: usize) {
    Printer { out, indent, depth = 0 }.write_value(value)
}

/// The same, for a value behind a reference.
pub fn stringify_pretty(value: &JsonValue, out: &Writer, indent: usize) {
    stringify_pretty(value.*, out, indent)
}

/// Appends the value as compact text. It takes no spec.
pub fn format(value: JsonValue, sb: &StringBuilder, _: String) {
    let storage: [u8; 512]
    let out = writer(sb.writer().write_fn, storage)
    stringify(value, &out)
    out.flush()
}

fn write_value(p: &Printer, value: JsonValue) {
    value match {
        Null => p.out.write_str("null"),
        Bool(truth) => p.out.write_str(if truth { "true" } else { "false" }),
        Number(text) => p.out.write_str(text.as_view()),
        Str(text) => write_quoted(p.out, text.as_view()),
        Array(items) => p.write_items(items.as_slice()),
        Object(members) => p.write_members(members)
    }
}

fn write_items(p: &Printer, items: JsonValue[]) {
    p.open(b'[')
    for i in 0..items.len {
        p.start_element(i)
        p.write_value(items[i])
    }
    p.close(b']', items.len)
}

fn write_members(p: &Printer, members: &Dict(OwnedString, JsonValue)) {
    let sorted: List(Entry(OwnedString, JsonValue)) = list_with_capacity(members.len(), null)
    defer sorted.deinit()
    for member in members {
        sorted.push(member)
    }
    sorted.sort(by_name)
    p.open(b'{')
    for i in 0..sorted.len {
        p.start_element(i)
        write_quoted(p.out, sorted[i].key.as_view())
        p.out.write_str(if p.indent == null { ":" } else { ": " })
        p.write_value(sorted[i].value)
    }
    p.close(b'}', sorted.len)
}

fn by_name(a: Entry(OwnedString, JsonValue), b: Entry(OwnedString, JsonValue)) Ord {
    return op_cmp(a.key, b.key)
}

fn open(p: &Printer, bracket: u8) {
    p.out.write_byte(bracket)
    p.depth += 1
}

fn start_element(p: &Printer, index: usize) {
    if index > 0 {
        p.out.write_byte(b',')
    }
    p.break_line()
}

fn close(p: &Printer, bracket: u8, elements: usize) {
    p.depth -= 1
    if elements > 0 {
        p.break_line()
    }
    p.out.write_byte(bracket)
}

fn break_line(p: &Printer) {
    const indent = p.indent ?? { return }
    p.out.write_byte(b'\n')
    for _ in 0..indent * p.depth {
        p.out.write_byte(b' ')
    }
}

fn write_quoted(out: &Writer, text: String) {
    out.write_byte(b'"')
    let written: usize = 0
    let at: usize = 0
    loop {
        if (at == text.len) break
        const byte = text[at]
        const len: usize = if byte < 0x80 { 1 } else { decode_char(text[at..]).1 }
        if byte < b' ' or byte == b'"' or byte == b'\\' or (byte >= 0x80 and len == 1) {
            out.write_str(text[written..at])
            write_escape(out, byte)
            written = at + 1
        }
        at += len
    }
    out.write_str(text[written..])
    out.write_byte(b'"')
}

fn write_escape(out: &Writer, byte: u8) {
    const short = "\"\\\u08\u0c\n\r\t".find(byte)
    if short != null {
        out.write([b'\\', "\"\\bfnrt"[short.value]])
    } else if byte < b' ' {
        out.write_str("\\u00")
        out.write([LOWER_DIGITS[byte >> 4], LOWER_DIGITS[byte & 0xf]])
    } else {
        out.write_str("\uFFFD")
    }
}
