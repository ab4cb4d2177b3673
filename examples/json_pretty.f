// Prints a JSON file, or standard input, indented and with its members sorted. If it is not JSON,
// says where and why.
//
//     flang run examples/json_pretty.f -- --indent 4 examples/samples/pump.json

import std.conv
import std.encoding.json
import std.env
import std.io
import support.text_file

const USAGE: String = "usage: json_pretty [-i 0..16 | --indent 0..16] [FILE]"
const MAX_INDENT = 16

fn main(args: String[]) i32 {
    let indent: u64 = 2
    let paths: List(String)
    defer paths.deinit()
    for option in getopts("i(indent):", args, 1) {
        option match {
            NonOpt(path) => paths.push(path),
            OptArg(_, spaces) => indent = to_u64(spaces).ok() ?? { return usage_error() },
            else => return usage_error()
        }
    }
    if (paths.len > 1 or indent > MAX_INDENT) return usage_error()
    const path = paths.first() ?? "-"

    let text = read_text(path) ?? { return 1 }
    defer text.deinit()
    let document = parse(text.as_view()) match {
        Ok(document) => document,
        Err(e) => {
            report_error(path, text.as_view(), e)
            return 1
        }
    }
    defer document.deinit()
    if members_in_tree(document) != members_in_text(text.as_view()) {
        complain(path, "an object has two members of one name, and printing it would lose one")
        return 1
    }
    return print_document(document, indent)
}

fn usage_error() i32 {
    eprintln(USAGE)
    return 2
}

fn print_document(document: JsonValue, indent: usize) i32 {
    let storage: [u8; 8192]
    let out = stdout.writer(storage)
    stringify_pretty(document, &out, indent)
    out.write_str("\n")
    out.flush()
    const error = stdout.err() ?? { return 0 }
    complain("standard output", error.message())
    return 1
}

fn report_error(path: String, text: String, error: JsonError) {
    const parts = text.split_at(json_error_offset(text).value)
    const before = parts.0
    const line_start = before.rfind(b'\n') match {
        Some(end) => end + 1,
        None => 0
    }
    const line = before.count(b'\n') + 1
    const column = before[line_start..].char_count() + 1
    const cause = likely_cause(before.trim(), parts.1, error) ?? error.message()
    eprintln_fmt("{}:{}:{}: {}", shown_name(path), line, column, cause)
}

// Names the habits of JavaScript, Python and word processors that JSON does not allow.
fn likely_cause(before: String, rest: String, error: JsonError) String? {
    const c = rest.char_at(0) ?? { return if before.len == 0 { "the file is empty" } }
    if error == JsonError.InvalidEscape {
        return "unknown escape in a string; write a backslash as \\\\"
    }
    if (error != JsonError.UnexpectedChar and error != JsonError.TrailingContent) return null
    if (c == '/' or c == '#') return "JSON has no comments"
    if (rest.starts_with("```")) return "a Markdown code fence; remove it"
    if (c == '\'') return "strings need double quotes, not single ones"
    if ("“”„‘’".contains(c)) return "strings need straight quotes, not curly ones"
    if (c == '\ua0') return "a no-break space, where only a plain one may stand"
    if (c == '\uFEFF') return "a stray byte order mark"
    if (c == '\u1a') return "a Ctrl-Z character, as DOS ends its files with"
    if error == JsonError.TrailingContent {
        return "more text follows the value; JSON Lines must be read one line at a time"
    }
    if (c < ' ') return "a line break or control character in a string; close it, or use an escape"
    if ((c == ']' or c == '}') and before.ends_with(",")) return "a comma follows the last item"
    for word in ["NaN", "Infinity", "undefined", "None", "True", "False"] {
        if (rest.starts_with(word)) return "the only words in JSON are true, false and null"
    }
    if (before.ends_with("{") or before.ends_with(",")) return "a name or text needs double quotes"
    return null
}

fn members_in_tree(value: JsonValue) usize {
    let total: usize = 0
    value match {
        Array(items) => for item in items {
            total += members_in_tree(item)
        },
        Object(members) => for member in members {
            total += 1 + members_in_tree(member.value)
        },
        else => {}
    }
    return total
}

// In valid JSON, each member has the one colon that is not in a string.
fn members_in_text(text: String) usize {
    let total: usize = 0
    let in_string = false
    let escaped = false
    for byte in text {
        if byte == b'"' and !escaped {
            in_string = !in_string
        }
        escaped = byte == b'\\' and !escaped
        total += (byte == b':' and !in_string) as usize
    }
    return total
}
