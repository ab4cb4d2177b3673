// What the HTTP client and the server share: headers and responses.

pub import std.string_builder
import std.internal.http.head

/// One header, as views.
pub struct HttpHeader {
    name: String
    value: String
}

/// Headers in order, as the lines that are sent; zeroed, there are none. Free them with `deinit`.
/// A malformed header is left out and sets `is_tainted`, which keeps the message from being sent.
pub struct HttpHeaders {
    lines: StringBuilder
    is_tainted: bool
}

/// Gives each header, as views that are valid until the headers change.
pub struct HttpHeaderIterator {
    rest: String
}

/// What a server answers. The client's caller frees it with `deinit`; the server frees a handler's.
pub struct HttpResponse {
    status: i32
    headers: HttpHeaders
    body: OwnedString
}

/// Adds a copy of a header, also if there is one of that name. Taints the headers if the name is
/// not a token, or the value holds a line break or another control character.
pub fn add(headers: &HttpHeaders, name: String, value: String) {
    if !is_token(name) or !is_header_value(value) {
        headers.is_tainted = true
        return
    }
    // The arguments may be views of the lines, which growing moves.
    const needed = headers.lines.len + name.len + value.len + ": \r\n".len
    let old: StringBuilder
    defer old.deinit()
    if needed > headers.lines.cap {
        old = headers.lines
        headers.lines = string_builder(2 * needed, old.allocator)
        headers.lines.append(old.as_view())
    }
    headers.lines.append_header(name, value.trim())
}

/// As `add`, in place of every header of that name.
pub fn set(headers: &HttpHeaders, name: String, value: String) {
    let changed = headers.without(name)
    changed.add(name, value)
    headers.deinit()
    headers.* = changed
}

/// Removes every header of that name.
pub fn remove(headers: &HttpHeaders, name: String) {
    const changed = headers.without(name)
    headers.deinit()
    headers.* = changed
}

/// A view of the value of the first header of that name, in any case.
pub fn get(headers: &HttpHeaders, name: String) String? {
    return find_header(headers.iter(), name)
}

/// Frees the headers and leaves none.
pub fn deinit(headers: &HttpHeaders) {
    headers.lines.deinit()
    headers.is_tainted = false
}

/// Iterates over the headers in order.
pub fn iter(headers: &HttpHeaders) HttpHeaderIterator {
    return .{ rest = headers.lines.as_view() }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &HttpHeaderIterator) HttpHeaderIterator {
    return it.*
}

/// The next header, or null at the end.
pub fn next(it: &HttpHeaderIterator) HttpHeader? {
    if (it.rest.len == 0) return null
    const line = it.rest.partition(b'\n')
    it.rest = line.1
    const parts = line.0.partition(b':')
    return HttpHeader { name = parts.0, value = parts.1.trim() }
}

/// A view of the value of the response's first header of that name, in any case.
pub fn header(response: &HttpResponse, name: String) String? {
    return response.headers.get(name)
}

/// The response with a header set, as by `set`. The result takes the place of `response`.
pub fn with_header(response: HttpResponse, name: String, value: String) HttpResponse {
    response.headers.set(name, value)
    return response
}

/// Frees the headers and the body, and leaves them empty.
pub fn deinit(response: &HttpResponse) {
    response.headers.deinit()
    response.body.deinit()
}

fn without(headers: &HttpHeaders, name: String) HttpHeaders {
    let lines = string_builder(headers.lines.cap, headers.lines.allocator)
    for header in headers {
        if !header.name.eq_ignore_ascii_case(name) {
            lines.append_header(header.name, header.value)
        }
    }
    return .{ lines, is_tainted = headers.is_tainted }
}
