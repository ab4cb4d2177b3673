// An HTTP/1.1 client. Each request has a connection of its own. A response of any status is `Ok`.

pub import std.net.http.download
pub import std.net.http.message
pub import std.result
import std.internal.http.exchange
import std.io.file
import std.net

const DEFAULT_TIMEOUT_MS = 30_000
const DEFAULT_BODY_LIMIT = 64 << 20

/// Why a request got no whole response. `Status` and `Saving` come from `download` only.
pub enum HttpError {
    InvalidUrl
    UnsupportedScheme
    TlsUnavailable
    InvalidMethod
    InvalidHeader
    Network(NetError)
    TimedOut
    MalformedResponse
    TruncatedResponse
    ResponseTooLarge
    TooManyRedirects
    Status(i32)
    Saving(FileError)
}

/// A request that is being put together. Each setter copies its text and gives the request back,
/// so that calls chain. Sending it frees it; `deinit` is for one that is never sent.
pub struct ClientRequest {
    method: OwnedString
    url: OwnedString
    headers: HttpHeaders
    content: OwnedString?
    time_limit_ms: u64
    size_limit: u64?
    is_spent: bool
}

/// What went wrong, in a few words.
pub fn message(e: HttpError) String {
    return e match {
        InvalidUrl => "the URL is malformed, or has no host",
        UnsupportedScheme => "the URL does not start with http://",
        TlsUnavailable => "https is not supported, so nothing was sent to that URL",
        InvalidMethod => "the method is not a single word",
        InvalidHeader => "a header has a bad name, or a line break or control character in it",
        Network(cause) => cause.message(),
        TimedOut => "the response did not come in time",
        MalformedResponse => "the response is not valid HTTP/1",
        TruncatedResponse => "the connection closed before the end of the response",
        ResponseTooLarge => "the response is over the size limit",
        TooManyRedirects => "there were more than 10 redirects",
        Status(_) => "the server did not answer with a status of success",
        Saving(cause) => cause.message()
    }
}

/// Whether both are the same error, with the same cause or status.
pub fn op_eq(a: HttpError, b: HttpError) bool {
    return a.message() == b.message() and detail_of(a) == detail_of(b)
}

/// Sends a `GET`. The caller owns the response.
pub fn http_get(url: String) Result(HttpResponse, HttpError) {
    return http_request("GET", url).send()
}

/// Sends a `HEAD`. The caller owns the response, whose body is empty.
pub fn http_head(url: String) Result(HttpResponse, HttpError) {
    return http_request("HEAD", url).send()
}

/// Sends a `DELETE`. The caller owns the response.
pub fn http_delete(url: String) Result(HttpResponse, HttpError) {
    return http_request("DELETE", url).send()
}

/// Sends a `POST`, with no `Content-Type`. The caller owns the response.
pub fn http_post(url: String, body: u8[]) Result(HttpResponse, HttpError) {
    return http_request("POST", url).body(body).send()
}

/// Sends a `PUT`, with no `Content-Type`. The caller owns the response.
pub fn http_put(url: String, body: u8[]) Result(HttpResponse, HttpError) {
    return http_request("PUT", url).body(body).send()
}

/// Sends a `PATCH`, with no `Content-Type`. The caller owns the response.
pub fn http_patch(url: String, body: u8[]) Result(HttpResponse, HttpError) {
    return http_request("PATCH", url).body(body).send()
}

/// A request with no headers or body, for the caller to `send`. What is wrong with it shows then.
pub fn http_request(method: String, url: String) ClientRequest {
    return http_request(method, url, null)
}

/// The same, with the request and its response in memory from `allocator`.
pub fn http_request(method: String, url: String, allocator: &Allocator?) ClientRequest {
    return .{
        method = from_view(method, allocator),
        url = from_view(url, allocator),
        headers = HttpHeaders { lines = string_builder(allocator), is_tainted = false },
        content = null,
        time_limit_ms = DEFAULT_TIMEOUT_MS,
        size_limit = null,
        is_spent = false,
    }
}

/// Adds a header. `Content-Length`, `Transfer-Encoding` and `Connection` are the library's to send.
pub fn header(request: &ClientRequest, name: String, value: String) &ClientRequest {
    request.headers.add(name, value)
    return request
}

/// Sets the body.
pub fn body(request: &ClientRequest, content: u8[]) &ClientRequest {
    const copy = from_view(content as String, request.url.allocator)
    request.drop_content()
    request.content = copy
    return request
}

/// Sets the time for the whole exchange, with its redirects: 30 seconds at first, 0 for no limit.
pub fn timeout_ms(request: &ClientRequest, millis: u64) &ClientRequest {
    request.time_limit_ms = millis
    return request
}

/// Sets the most bytes that the response's body may have: at first 64 MiB, or any for `download`.
pub fn max_body_size(request: &ClientRequest, size: u64) &ClientRequest {
    request.size_limit = size
    return request
}

/// Sends the request, follows redirects, and frees the request. The caller owns the response.
/// Panics if it was sent or freed before.
pub #caller fn send(request: &ClientRequest) Result(HttpResponse, HttpError) {
    defer request.deinit()
    let exchange = begin_exchange(request, DEFAULT_BODY_LIMIT) match {
        Ok(exchange) => exchange,
        Err(e) => return Err(e)
    }
    defer exchange.deinit()
    let content = string_builder(request.url.allocator)
    defer content.deinit()
    loop {
        exchange.read_body(&content) match {
            Ok(has_more) => if (!has_more) break,
            Err(e) => return Err(e)
        }
    }
    const headers = exchange.take_headers()
    return Ok(HttpResponse { status = exchange.status, headers, body = content.to_string() })
}

/// Frees a request. It does nothing to one that was sent.
pub fn deinit(request: &ClientRequest) {
    request.method.deinit()
    request.url.deinit()
    request.headers.deinit()
    request.drop_content()
    request.is_spent = true
}

fn drop_content(request: &ClientRequest) {
    if request.content != null {
        request.content.value.deinit()
    }
    request.content = null
}

// Tells apart the errors that have one message.
fn detail_of(e: HttpError) i32 {
    return e match {
        Network(_) => -1,
        Status(status) => status,
        else => 0
    }
}
