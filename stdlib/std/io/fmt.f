// Formatted printing, to standard output, standard error or a builder.
//
// In a pattern, `{}` stands for the next value, and `{:spec}` for the same with a spec of
// `std.string_builder`. `{{` and `}}` are braces. A value is anything that `append` takes.
// Whatever prints gives the count of bytes written.

pub import std.string
import std.internal.line_buffer
import std.internal.os
import std.internal.show
import std.string_builder

/// Prints the text of `value`, which stays the caller's.
pub fn print(value: OwnedString) i32 {
    return print(value.as_view())
}

/// Prints the text of `value`, which stays the caller's, and a line end.
pub fn println(value: OwnedString) i32 {
    return println(value.as_view())
}

/// Prints the optional's value, or `null`.
pub fn print(value: Option($T)) i32 {
    return if value.has_value { print(value.value) } else { print("null") }
}

/// Prints the optional's value, or `null`, and a line end.
pub fn println(value: Option($T)) i32 {
    return if value.has_value { println(value.value) } else { println("null") }
}

/// Prints `value` to standard error, after whatever `print` has waiting.
pub fn eprint(value: $T) i32 {
    let line: LineBuffer
    line.start().append(value)
    return send_to_stderr(&line, "")
}

/// Prints `value` and a line end to standard error, after whatever `print` has waiting.
pub fn eprintln(value: $T) i32 {
    let line: LineBuffer
    line.start().append(value)
    return send_to_stderr(&line, "\n")
}

/// Appends any value much as source code would spell it. A reference shows as its address.
pub fn append_debug(sb: &StringBuilder, value: $T) {
    let sink = DebugSink { text = sb }
    show_value(&sink, &value)
}

/// Appends `pattern` with one value in it. Panics if it has another count of places.
pub #caller fn append_fmt(sb: &StringBuilder, pattern: String, a: $A) {
    sb.append(a, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Appends `pattern` with two values in it. Panics if it has another count of places.
pub #caller fn append_fmt(sb: &StringBuilder, pattern: String, a: $A, b: $B) {
    sb.append(a, advance_to_value(sb, &pattern))
    sb.append(b, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Appends `pattern` with three values in it. Panics if it has another count of places.
pub #caller fn append_fmt(sb: &StringBuilder, pattern: String, a: $A, b: $B, c: $C) {
    sb.append(a, advance_to_value(sb, &pattern))
    sb.append(b, advance_to_value(sb, &pattern))
    sb.append(c, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Appends `pattern` with four values in it. Panics if it has another count of places.
pub #caller fn append_fmt(sb: &StringBuilder, pattern: String, a: $A, b: $B, c: $C, d: $D) {
    sb.append(a, advance_to_value(sb, &pattern))
    sb.append(b, advance_to_value(sb, &pattern))
    sb.append(c, advance_to_value(sb, &pattern))
    sb.append(d, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Appends `pattern` with five values in it. Panics if it has another count of places.
pub #caller fn append_fmt(sb: &StringBuilder, pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E) {
    sb.append(a, advance_to_value(sb, &pattern))
    sb.append(b, advance_to_value(sb, &pattern))
    sb.append(c, advance_to_value(sb, &pattern))
    sb.append(d, advance_to_value(sb, &pattern))
    sb.append(e, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Appends `pattern` with six values in it. Panics if it has another count of places.
pub #caller fn append_fmt(
    sb: &StringBuilder,
    pattern: String,
    a: $A,
    b: $B,
    c: $C,
    d: $D,
    e: $E,
    f: $F,
) {
    sb.append(a, advance_to_value(sb, &pattern))
    sb.append(b, advance_to_value(sb, &pattern))
    sb.append(c, advance_to_value(sb, &pattern))
    sb.append(d, advance_to_value(sb, &pattern))
    sb.append(e, advance_to_value(sb, &pattern))
    sb.append(f, advance_to_value(sb, &pattern))
    append_pattern_end(sb, pattern)
}

/// Prints `pattern` with one value in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a)
    return send_to_stdout(&line, "")
}

/// Prints `pattern` with two values in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A, b: $B) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b)
    return send_to_stdout(&line, "")
}

/// Prints `pattern` with three values in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A, b: $B, c: $C) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c)
    return send_to_stdout(&line, "")
}

/// Prints `pattern` with four values in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d)
    return send_to_stdout(&line, "")
}

/// Prints `pattern` with five values in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e)
    return send_to_stdout(&line, "")
}

/// Prints `pattern` with six values in it. Panics if it has another count of places.
pub #caller fn print_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E, f: $F) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e, f)
    return send_to_stdout(&line, "")
}

/// Prints a line: `pattern` with one value in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a)
    return send_to_stdout(&line, "\n")
}

/// Prints a line: `pattern` with two values in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A, b: $B) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b)
    return send_to_stdout(&line, "\n")
}

/// Prints a line: `pattern` with three values in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A, b: $B, c: $C) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c)
    return send_to_stdout(&line, "\n")
}

/// Prints a line: `pattern` with four values in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d)
    return send_to_stdout(&line, "\n")
}

/// Prints a line: `pattern` with five values in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e)
    return send_to_stdout(&line, "\n")
}

/// Prints a line: `pattern` with six values in it. Panics if it has another count of places.
pub #caller fn println_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E, f: $F) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e, f)
    return send_to_stdout(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with one value in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a)
    return send_to_stderr(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with two values in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A, b: $B) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b)
    return send_to_stderr(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with three values in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A, b: $B, c: $C) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c)
    return send_to_stderr(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with four values in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d)
    return send_to_stderr(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with five values in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e)
    return send_to_stderr(&line, "\n")
}

/// `println_fmt` to standard error: `pattern` with six values in it.
/// Panics if it has another count of places.
pub #caller fn eprintln_fmt(pattern: String, a: $A, b: $B, c: $C, d: $D, e: $E, f: $F) i32 {
    let line: LineBuffer
    line.start().append_fmt(pattern, a, b, c, d, e, f)
    return send_to_stderr(&line, "\n")
}

// Appends the text before the next place of `pattern`, steps past it, and gives its spec.
#caller fn advance_to_value(sb: &StringBuilder, pattern: &String) String {
    return advance_to_place(sb, pattern) ?? panic("the pattern has fewer places than values")
}

#caller fn append_pattern_end(sb: &StringBuilder, pattern: String) {
    if advance_to_place(sb, &pattern) != null {
        panic("the pattern has more places than values")
    }
}

#caller fn advance_to_place(sb: &StringBuilder, pattern: &String) String? {
    let rest = pattern.*
    loop {
        const brace = first_brace(rest)
        sb.append(rest[..brace])
        rest = rest[brace..]
        if (rest.len == 0) return null
        if (rest.len == 1 or rest[1] != rest[0]) break
        sb.append_byte(rest[0])
        rest = rest[2..]
    }
    const end = 1 + first_brace(rest[1..])
    if rest[0] != b'{' or rest.get(end) != b'}' or (end > 1 and rest[1] != b':') {
        panic("a brace of the pattern is not part of {}, {:spec}, {{ or }}")
    }
    pattern.* = rest[end + 1..]
    return rest[min(2, end)..end]
}

fn first_brace(text: String) usize {
    for at in 0..text.len {
        if (text[at] == b'{' or text[at] == b'}') return at
    }
    return text.len
}

// One call for the whole line, so that no other thread's output splits it. Frees `line`.
fn send_to_stdout(line: &LineBuffer, end: String) i32 {
    defer line.deinit()
    line.text.append(end)
    return print(line.text.as_view())
}

fn send_to_stderr(line: &LineBuffer, end: String) i32 {
    defer line.deinit()
    line.text.append(end)
    const text = line.text.as_view()
    return if write_descriptor(STDERR_FD, text).is_ok() { text.len as i32 } else { 0 }
}

struct DebugSink {
    text: &StringBuilder
}

fn put_text(sink: &DebugSink, text: String) {
    sink.text.append(text)
}
