// The part of `std.net.server` that makes responses. Each function copies its arguments, and the
// server frees the response that a handler gives it. A status is from 200 to 599.

pub import std.net.http.message
import std.encoding.json
import std.internal.http.head

// Saves growing for a type and one or two more headers.
const USUAL_HEADERS_SIZE = 96

/// A response with no headers and no body.
pub fn empty_response(status: i32) HttpResponse {
    const headers = HttpHeaders { lines = string_builder(USUAL_HEADERS_SIZE), is_tainted = false }
    return .{ status, headers, body = from_view("") }
}

/// A response with a body of any media type.
pub fn http_response(status: i32, content_type: String, body: u8[]) HttpResponse {
    return response_owning(status, content_type, from_view(body as String))
}

/// Plain UTF-8 text, with status 200.
pub fn text_response(text: String) HttpResponse {
    return text_response(200, text)
}

/// Plain UTF-8 text.
pub fn text_response(status: i32, text: String) HttpResponse {
    return http_response(status, "text/plain; charset=utf-8", text)
}

/// A page, with status 200. Put users' text in it with `html_escape`.
pub fn html_response(html: String) HttpResponse {
    return html_response(200, html)
}

/// A page. Put users' text in it with `html_escape`.
pub fn html_response(status: i32, html: String) HttpResponse {
    return http_response(status, "text/html; charset=utf-8", html)
}

/// Text that is JSON already, with status 200.
pub fn json_response(json: String) HttpResponse {
    return json_response(200, json)
}

/// Text that is JSON already.
pub fn json_response(status: i32, json: String) HttpResponse {
    return http_response(status, "application/json", json)
}

/// A JSON value, which stays the caller's, with status 200.
pub fn json_response(value: JsonValue) HttpResponse {
    return json_response(200, value)
}

/// A JSON value, which stays the caller's.
pub fn json_response(status: i32, value: JsonValue) HttpResponse {
    return response_owning(status, "application/json", stringify(value))
}

/// Sends the client to `location`, with status 302.
pub fn redirect(location: String) HttpResponse {
    return redirect(302, location)
}

/// Sends the client to `location`, in which each byte that is not visible ASCII becomes `%XX`.
pub fn redirect(status: i32, location: String) HttpResponse {
    let url: StringBuilder
    defer url.deinit()
    url.append_url(location)
    return empty_response(status).with_header("Location", url.as_view())
}

fn response_owning(status: i32, content_type: String, body: OwnedString) HttpResponse {
    let headers = empty_response(status).headers
    headers.add("Content-Type", content_type)
    return .{ status, headers, body }
}
