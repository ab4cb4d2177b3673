// Shows any value much as source code would spell it, for assertions and `append_debug`.
//
// The text goes to a sink: any type `S` whose module has `put_text(sink: &S, text: String)`.
// A library type chooses its own form with a private `show_value` overload in its module.
// References are shown as addresses and never followed, since they may dangle or form a cycle.

import std.encoding.utf8

#intrinsic fn visit_fields(value: &$T, visitor: $V)

// Shows the members of one value, with `opener` before the first and commas between them.
struct MemberShower(S) {
    sink: &S
    opener: String
    with_names: bool
    shown: usize
}

/// Shows a struct, tuple, array, enum or function.
pub fn show_value(sink: &$S, value: &$T) {
    const info = type_of(T)
    let members = MemberShower(S) { sink, opener = "", with_names = false, shown = 0 }
    let closer = ""
    if info.kind == TypeKind.Enum {
        members.opener = "("
    } else if info.kind == TypeKind.Array {
        put_text(sink, "[")
        closer = "]"
    } else if info.size == 0 and (info.name == "void" or info.name == "()") {
        closer = "()"
    } else if info.kind == TypeKind.Primitive {
        closer = info.name
    } else if info.name[0] == b'(' {
        put_text(sink, "(")
        closer = if info.fields.len == 1 { ",)" } else { ")" }
    } else {
        const name = plain_name(info.name)
        put_text(sink, name)
        put_text(sink, if name.len == 0 { ".{" } else { " {" })
        members.opener = " "
        members.with_names = true
        closer = if info.fields.len == 0 { "}" } else { " }" }
    }
    visit_fields(value, &members)
    put_text(sink, if info.kind == TypeKind.Enum and members.shown > 0 { ")" } else { closer })
}

/// Shows the items of anything that `for` accepts, between `opener` and `closer`.
pub fn show_items(sink: &$S, items: $I, opener: String, closer: String) {
    put_text(sink, opener)
    let separator = ""
    for item in items {
        put_text(sink, separator)
        show_value(sink, &item)
        separator = ", "
    }
    put_text(sink, closer)
}

/// Shows the elements in brackets.
pub fn show_value(sink: &$S, value: &$T[]) {
    show_items(sink, value.*, "[", "]")
}

/// Shows `null` or `Some(value)`.
pub fn show_value(sink: &$S, value: &Option($T)) {
    if value.* == null {
        put_text(sink, "null")
        return
    }
    const inner = value.*.value
    put_text(sink, "Some(")
    show_value(sink, &inner)
    put_text(sink, ")")
}

/// Shows the address in hexadecimal.
pub fn show_value(sink: &$S, value: &&$T) {
    put_text(sink, "0x")
    show_digits(sink, value.* as u64, 16, 1)
}

/// Shows the text in quotes, with control characters escaped.
pub fn show_value(sink: &$S, value: &String) {
    const text = value.*
    put_text(sink, "\"")
    let start: usize = 0
    for i in 0..text.len {
        if needs_escape(text[i], '"') {
            put_text(sink, text[start..i])
            show_escape(sink, text[i])
            start = i + 1
        }
    }
    put_text(sink, text[start..])
    put_text(sink, "\"")
}

/// Shows the character in quotes, escaped if it is a control character or no scalar value.
pub fn show_value(sink: &$S, value: &char) {
    put_text(sink, "'")
    if needs_escape(value.*, '\'') {
        show_escape(sink, value.*)
    } else {
        let bytes: [u8; 4]
        put_text(sink, bytes[..encode_char(value.*, bytes)] as String)
    }
    put_text(sink, "'")
}

/// Shows `true` or `false`.
pub fn show_value(sink: &$S, value: &bool) {
    put_text(sink, if value.* { "true" } else { "false" })
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &i8) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &i16) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &i32) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &i64) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &isize) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &u8) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &u16) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &u32) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &u64) {
    show_integer(sink, value.*)
}

/// Shows the number in decimal.
pub fn show_value(sink: &$S, value: &usize) {
    show_integer(sink, value.*)
}

fn visit_variant(members: &MemberShower($S), name: String, tag: i32) {
    if name.len == 0 {
        show_integer(members.sink, tag)
    } else {
        put_text(members.sink, name)
    }
}

fn visit_field(members: &MemberShower($S), name: String, field: &$F) {
    put_text(members.sink, if members.shown == 0 { members.opener } else { ", " })
    members.shown += 1
    if members.with_names {
        put_text(members.sink, name)
        put_text(members.sink, " = ")
    }
    show_value(members.sink, field)
}

// A struct's name without its type arguments; empty for an anonymous struct.
fn plain_name(name: String) String {
    for i in 0..name.len {
        if (name[i] == b'(' or name[i] == b'{' or name[i] == b'.') return name[..i]
    }
    return name
}

fn show_integer(sink: &$S, value: $T) {
    let magnitude = value as u64
    if value < 0 {
        put_text(sink, "-")
        magnitude = wrapping_sub(0, magnitude)
    }
    show_digits(sink, magnitude, 10, 1)
}

fn show_digits(sink: &$S, number: u64, base: u64, width: usize) {
    let digits: [u8; 20]
    let start = digits.len
    loop {
        start -= 1
        digits[start] = "0123456789abcdef"[number % base]
        number /= base
        if (number == 0 and digits.len - start >= width) break
    }
    put_text(sink, digits[start..] as String)
}

fn needs_escape(c: char, quote: char) bool {
    const is_scalar = c < 0xD800 or (c > 0xDFFF and c <= 0x10FFFF)
    return c < ' ' or c == 0x7F or c == '\\' or c == quote or !is_scalar
}

fn show_escape(sink: &$S, c: char) {
    const escaped = "\0\t\n\r\"'\\"
    put_text(sink, "\\")
    for i in 0..escaped.len {
        if c == escaped[i] {
            put_text(sink, "0tnr\"'\\"[i..i + 1])
            return
        }
    }
    // All six digits, because `\u` would take a digit that follows as its own.
    put_text(sink, "u")
    show_digits(sink, c as u64, 16, 6)
}
