// The head of an HTTP/1 message, by RFC 9112: parsing it, and the rules for writing one.

import std.char
import std.net.http.message

#foreign fn flang_http_parse_request(input: String, head: &Head) HeadState
#foreign fn flang_http_parse_response(input: String, head: &Head) HeadState

// The runtime's parser has the same.
const MAX_HEADERS = 100

/// A parsed head, as views of the `length` bytes that it takes. A request has no `status`, and a
/// response no `method` or `target`.
pub struct Head {
    length: usize
    method: String
    target: String
    status: i32
    minor_version: u8
    header_count: usize
    header_slots: [HttpHeader; MAX_HEADERS]
}

/// What parsing found. `Partial` input may still become a head.
pub enum HeadState {
    Complete
    Partial
    Malformed
    TooManyHeaders
    UnknownVersion
}

/// Fills `head` from the request that starts `input`.
pub fn parse_request(head: &Head, input: String) HeadState {
    return flang_http_parse_request(input, head)
}

/// Fills `head` from the response that starts `input`. A header's value may hold line breaks.
pub fn parse_response(head: &Head, input: String) HeadState {
    return flang_http_parse_response(input, head)
}

/// The headers in order.
pub fn headers(head: &Head) HttpHeader[] {
    return head.header_slots[..head.header_count]
}

/// The value of the first of `headers` that has this name, in any case.
pub fn find_header(headers: $Headers, name: String) String? {
    for header in headers {
        if (header.name.eq_ignore_ascii_case(name)) return header.value
    }
    return null
}

/// Whether a header's list of words, such as `keep-alive, Upgrade`, has `word`.
pub fn lists_word(list: String, word: String) bool {
    loop {
        if (list.len == 0) return false
        const split = list.partition(b',')
        if (split.0.trim().eq_ignore_ascii_case(word)) return true
        list = split.1
    }
}

/// Whether a header says where its message ends, which only the library may do.
pub fn is_framing_header(name: String) bool {
    return name.eq_ignore_ascii_case("Content-Length")
        or name.eq_ignore_ascii_case("Transfer-Encoding")
        or name.eq_ignore_ascii_case("Connection")
}

/// Whether a response of this status never has a body.
pub fn is_bodiless_status(status: i32) bool {
    return status < 200 or status == 204 or status == 304
}

/// Whether `text` can be a method or a header's name.
pub fn is_token(text: String) bool {
    for byte in text {
        if (!is_alnum(byte) and byte != b'-' and !"!#$%&'*+.^_`|~".contains(byte)) return false
    }
    return text.len > 0
}

/// Whether `text` has no control character but tabs.
pub fn is_header_value(text: String) bool {
    for byte in text {
        if ((byte < b' ' and byte != b'\t') or byte == 0x7f) return false
    }
    return true
}

/// Appends the line of a header that is known to be well formed.
pub fn append_header(sb: &StringBuilder, name: String, value: $T) {
    sb.append(name)
    sb.append(": ")
    sb.append(value)
    sb.append("\r\n")
}

/// Appends a URL, or a part of one, with each byte that is not visible ASCII as `%XX`.
pub fn append_url(sb: &StringBuilder, url: String) {
    for byte in url {
        if byte > b' ' and byte < 0x7f {
            sb.append_byte(byte)
        } else {
            sb.append_byte(b'%')
            sb.append(byte, "02X")
        }
    }
}
