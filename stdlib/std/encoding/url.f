// URLs as RFC 3986 defines them: percent-encoding, parsing, relative references and queries.

pub import std.result
pub import std.string
import std.char
import std.conv
import std.list
import std.string_builder

/// Why text is not a valid URL or part of one.
pub enum UrlError {
    InvalidEscape
    InvalidCharacter
    InvalidScheme
    InvalidHost
    InvalidPort
}

/// The parts of a URL, as views of its text, still percent-encoded. `authority` is all between
/// `//` and the path. `host` is empty if there is none, and has no brackets around an IPv6 address.
pub struct Url {
    scheme: String
    authority: String?
    user_info: String?
    host: String
    port: u16?
    path: String
    query: String?
    fragment: String?
}

/// One decoded `name=value` of a query.
pub struct QueryParam {
    name: OwnedString
    value: OwnedString
}

/// The parameters of a query, in order. Free them with `deinit`.
pub struct Query {
    params: List(QueryParam)
}

/// What went wrong, in a few words.
pub fn message(e: UrlError) String {
    return e match {
        InvalidEscape => "a % is not followed by two hexadecimal digits",
        InvalidCharacter => "the URL holds a space or a control character",
        InvalidScheme => "the URL does not start with a scheme such as http:",
        InvalidHost => "the host is malformed",
        InvalidPort => "the port is not a number up to 65535"
    }
}

/// `text` with every byte but letters, digits and `-._~` as `%XX`. The caller owns the result.
pub fn url_encode(text: u8[]) OwnedString {
    let encoded = string_builder(text.len + 1)
    for byte in text {
        if is_unreserved(byte) {
            encoded.append_byte(byte)
        } else {
            encoded.append_byte(b'%')
            encoded.append(byte, "02X")
        }
    }
    return encoded.to_string()
}

/// `text` with each `%XX` as its byte; `+` stays. The caller owns the result, which need not be
/// UTF-8.
pub fn url_decode(text: String) Result(OwnedString, UrlError) {
    if (!has_valid_escapes(text)) return Err(UrlError.InvalidEscape)
    return Ok(decode_escapes(text, b'+'))
}

/// The parts of a URL that has a scheme. They are views of `text`.
pub fn parse_url(text: String) Result(Url, UrlError) {
    const parsed = parse_reference(text)
    if (parsed.is_ok() and parsed.unwrap().scheme.len == 0) return Err(UrlError.InvalidScheme)
    return parsed
}

/// The URL that `reference` means in a document at `base`. The caller owns the result.
pub fn resolve_url(base: String, reference: String) Result(OwnedString, UrlError) {
    const from = parse_url(base) match {
        Ok(url) => url,
        Err(e) => return Err(e)
    }
    let target = parse_reference(reference) match {
        Ok(url) => url,
        Err(e) => return Err(e)
    }
    let merged: StringBuilder
    defer merged.deinit()
    let path: StringBuilder
    defer path.deinit()

    // Section 5.2.2 of the RFC.
    const is_path_only = target.scheme.len == 0 and target.authority == null
    if is_path_only and target.path.len == 0 {
        path.append(from.path)
        target.query = target.query ?? from.query
    } else {
        if is_path_only and !target.path.starts_with("/") {
            merged.append(folder_of(from))
        }
        merged.append(target.path)
        remove_dot_segments(merged.as_view(), &path)
    }
    if is_path_only {
        target.authority = from.authority
    }
    if target.scheme.len == 0 {
        target.scheme = from.scheme
    }
    target.path = path.as_view()

    let resolved: StringBuilder
    resolved.append(target)
    return Ok(resolved.to_string())
}

/// Appends the URL's text. It takes no spec.
pub fn format(url: Url, sb: &StringBuilder, _: String) {
    sb.append(url.scheme)
    sb.append(":")
    append_part(sb, "//", url.authority)
    // Without this, the path would be read back as an authority.
    if url.authority == null and url.path.starts_with("//") {
        sb.append("/.")
    }
    sb.append(url.path)
    append_part(sb, "?", url.query)
    append_part(sb, "#", url.fragment)
}

/// Decodes `a=1&b=two+words`, as forms send it. A name with no `=` has an empty value.
/// The caller owns the result.
pub fn parse_query(text: String) Result(Query, UrlError) {
    if (!has_valid_escapes(text)) return Err(UrlError.InvalidEscape)
    let query: Query
    loop {
        if (text.len == 0) return Ok(query)
        const split = text.partition(b'&')
        text = split.1
        if (split.0.len == 0) continue
        const pair = split.0.partition(b'=')
        const name = decode_escapes(pair.0, b' ')
        query.params.push(QueryParam { name, value = decode_escapes(pair.1, b' ') })
    }
}

/// A view of the value of the first parameter called `name`.
pub fn get(query: &Query, name: String) String? {
    for param in query.params {
        if (param.name == name) return param.value.as_view()
    }
    return null
}

/// Frees the parameters and leaves the query empty.
pub fn deinit(query: &Query) {
    for param in query.params {
        param.name.deinit()
        param.value.deinit()
    }
    query.params.deinit()
}

// The scheme of a relative reference is empty.
fn parse_reference(text: String) Result(Url, UrlError) {
    for byte in text {
        if (byte <= b' ' or byte == 0x7f) return Err(UrlError.InvalidCharacter)
    }
    if (!has_valid_escapes(text)) return Err(UrlError.InvalidEscape)
    let url: Url
    url.fragment = cut_after(&text, b'#')
    url.query = cut_after(&text, b'?')
    const colon = text.partition(b'/').0.find(b':')
    if colon != null {
        url.scheme = text[..colon.value]
        if (!is_scheme(url.scheme)) return Err(UrlError.InvalidScheme)
        text = text[colon.value + 1..]
    }
    if !text.starts_with("//") {
        url.path = text
        return Ok(url)
    }
    const authority = text[2..].partition(b'/').0
    url.path = text[2 + authority.len..]
    return with_authority(url, authority)
}

fn with_authority(url: Url, text: String) Result(Url, UrlError) {
    url.authority = text
    const at = text.find(b'@')
    if at != null {
        url.user_info = text[..at.value]
        // Browsers end the host at a backslash, so the two would disagree on where this leads.
        if (url.user_info.value.contains(b'\\')) return Err(UrlError.InvalidHost)
        text = text[at.value + 1..]
    }
    if text.starts_with("[") {
        const close = text.find(b']') ?? 0
        if (close == 0 or !looks_like_ipv6(text[1..close])) return Err(UrlError.InvalidHost)
        url.host = text[1..close]
        text = text[close + 1..]
    } else {
        url.host = text.partition(b':').0
        if (!is_host_name(url.host)) return Err(UrlError.InvalidHost)
        text = text[url.host.len..]
    }
    if (text == "" or text == ":") return Ok(url)
    if (text[0] != b':') return Err(UrlError.InvalidHost)
    const port = to_u64(text[1..]).unwrap_or(U64_MAX)
    if (!is_digit(text[1]) or port > U16_MAX) return Err(UrlError.InvalidPort)
    url.port = port as u16
    return Ok(url)
}

// Cuts `text` at its first `separator`, and gives what followed.
fn cut_after(text: &String, separator: u8) String? {
    const parts = text.partition(separator)
    if (parts.0.len == text.len) return null
    text.* = parts.0
    return parts.1
}

fn append_part(sb: &StringBuilder, marker: String, part: String?) {
    if (part == null) return
    sb.append(marker)
    sb.append(part.value)
}

// Section 5.2.3 of the RFC.
fn folder_of(url: Url) String {
    return url.path.rfind(b'/') match {
        Some(slash) => url.path[..slash + 1],
        None => if url.authority != null { "/" } else { "" }
    }
}

// Section 5.2.4 of the RFC.
fn remove_dot_segments(path: String, out: &StringBuilder) {
    loop {
        if (path.len == 0) return
        const segment = path[..1 + path[1..].partition(b'/').0.len]
        path = path[segment.len..]
        if segment == "." or segment == ".." {
            path = path.strip_prefix("/") ?? path
        } else if segment == "/." or segment == "/.." {
            if segment == "/.." {
                out.truncate(out.as_view().rfind(b'/') ?? 0)
            }
            if path.len == 0 {
                path = "/"
            }
        } else {
            out.append(segment)
        }
    }
}

fn has_valid_escapes(text: String) bool {
    for at in 0..text.len {
        if (text[at] != b'%') continue
        if (at + 2 >= text.len) return false
        if (!is_hex_digit(text[at + 1]) or !is_hex_digit(text[at + 2])) return false
    }
    return true
}

// `text` has valid escapes. Each `+` becomes `plus`.
fn decode_escapes(text: String, plus: u8) OwnedString {
    let decoded = string_builder(text.len + 1)
    loop {
        if (text.len == 0) return decoded.to_string()
        if text[0] == b'%' {
            decoded.append_byte(digit_value(text[1]).value * 16 + digit_value(text[2]).value)
            text = text[3..]
        } else {
            decoded.append_byte(if text[0] == b'+' { plus } else { text[0] })
            text = text[1..]
        }
    }
}

fn is_unreserved(byte: u8) bool {
    return is_alnum(byte) or byte == b'-' or byte == b'.' or byte == b'_' or byte == b'~'
}

fn is_scheme(text: String) bool {
    for byte in text {
        if (!is_alnum(byte) and !"+-.".contains(byte)) return false
    }
    return text.len > 0 and is_alpha(text[0])
}

fn is_host_name(text: String) bool {
    for byte in text {
        if (!is_unreserved(byte) and !"%!$&'()*+,;=".contains(byte)) return false
    }
    return true
}

// Whoever connects to the address checks its exact form.
fn looks_like_ipv6(text: String) bool {
    for byte in text {
        if (!is_hex_digit(byte) and byte != b':' and byte != b'.') return false
    }
    return text.count(b':') >= 2
}
