// Reads a text file as people save it, and reports a failure as a command-line tool should.

import std.encoding.binary
import std.io
import std.io.fs

/// The text of the file at `path`, or of standard input for `-`, as UTF-8 with no byte order mark.
/// The caller owns it. Null once the cause has been printed.
pub fn read_text(path: String) OwnedString? {
    let bytes = (if path == "-" { read_stdin() } else { read_file(path) }) match {
        Ok(bytes) => bytes,
        Err(e) => {
            complain(path, if is_dir(path) { "this is a folder, not a file" } else { e.message() })
            return null
        }
    }
    defer bytes.deinit()
    let text: StringBuilder
    defer text.deinit()
    const fault = decode(bytes.as_view(), &text)
    if fault != null {
        complain(path, text.as_view().count(b'\n') + 1, fault.value)
        return null
    }
    return text.to_string()
}

/// Prints `path: problem` on standard error.
pub fn complain(path: String, problem: String) {
    eprintln_fmt("{}: {}", shown_name(path), problem)
}

/// Prints `path:line: problem` on standard error.
pub fn complain(path: String, line: usize, problem: String) {
    eprintln_fmt("{}:{}: {}", shown_name(path), line, problem)
}

/// What messages call the file.
pub fn shown_name(path: String) String {
    return if path == "-" { "standard input" } else { path }
}

// Appends the text up to its first fault, and names that.
fn decode(bytes: String, text: &StringBuilder) String? {
    if (bytes.starts_with("PK\u03\u04")) return "this is a zip archive or a workbook, not text"
    const mark = get_be(u16, bytes) ?? 0
    if (mark == 0x1f8b) return "this is compressed with gzip, not text"
    if (mark == 0xfffe) return decode_utf16(bytes[2..], 0, text)
    if (mark == 0xfeff) return decode_utf16(bytes[2..], 1, text)
    return decode_utf8(bytes.strip_prefix("\uFEFF") ?? bytes, text)
}

fn decode_utf8(bytes: String, text: &StringBuilder) String? {
    loop {
        if (bytes.len == 0) return null
        const line = bytes[..(bytes.find(b'\n') ?? bytes.len - 1) + 1]
        if line.contains(b'\0') {
            return "a zero byte: this is binary data, or UTF-16 with no mark; save it as UTF-8"
        }
        if !is_valid_utf8(line) {
            return "this is not UTF-8, but perhaps Windows-1252 or Latin-1; save it as UTF-8"
        }
        text.append(line)
        bytes = bytes[line.len..]
    }
}

// `low_byte` says which byte of each pair is the low one.
fn decode_utf16(bytes: u8[], low_byte: usize, text: &StringBuilder) String? {
    const damaged = "this is damaged UTF-16, or UTF-32; save it as UTF-8"
    let high_half: u32? = null
    for pair in bytes.chunks(2) {
        if (pair.len < 2) return damaged
        const unit = pair[low_byte] as u32 | (pair[1 - low_byte] as u32 << 8)
        const is_low_half = unit >= 0xdc00 and unit < 0xe000
        if (unit == 0 or is_low_half != high_half.has_value) return damaged
        if is_low_half {
            text.append((0x10000 + ((high_half.value & 0x3ff) << 10) + (unit & 0x3ff)) as char)
            high_half = null
        } else if unit >= 0xd800 and unit < 0xdc00 {
            high_half = unit
        } else {
            text.append(unit as char)
        }
    }
    return if high_half.has_value { damaged }
}
