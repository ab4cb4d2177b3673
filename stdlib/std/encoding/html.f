// Makes text safe to put in an HTML page.

pub import std.string_builder

/// `text` with `& < > " '` as character references, so that it stays text between tags and in a
/// quoted attribute. The caller owns the result.
pub fn html_escape(text: String) OwnedString {
    return html_escape(text, null)
}

/// The same, in memory from `allocator`. The caller owns the result.
pub fn html_escape(text: String, allocator: &Allocator?) OwnedString {
    let escaped = string_builder(text.len + 1, allocator)
    escaped.append_html_escaped(text)
    return escaped.to_string()
}

/// Appends what `html_escape` gives.
pub fn append_html_escaped(sb: &StringBuilder, text: String) {
    for byte in text {
        reference_for(byte) match {
            Some(reference) => sb.append(reference),
            None => sb.append_byte(byte)
        }
    }
}

fn reference_for(byte: u8) String? {
    if (byte == b'&') return "&amp;"
    if (byte == b'<') return "&lt;"
    if (byte == b'>') return "&gt;"
    if (byte == b'"') return "&quot;"
    if (byte == b'\'') return "&#x27;"
    return null
}
