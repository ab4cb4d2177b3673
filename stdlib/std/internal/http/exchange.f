// The client's side of a connection: sends a request, follows its redirects, and reads the response.

import std.encoding.base64
import std.encoding.url
import std.internal.http.body
import std.internal.http.head
import std.internal.http.inbox
import std.internal.socket
import std.net
import std.net.http
import std.time

const MAX_REDIRECTS = 10
const MAX_HEAD_SIZE = 65_536
const READ_SIZE = 65_536
const HTTP_PORT: u16 = 80
const NANOS_PER_MILLI: u64 = 1_000_000

/// A response whose head has come, and whose body is still to be read. Free it with `deinit`.
pub struct Exchange {
    status: i32
    headers: HttpHeaders
    stream: TcpStream?
    inbox: Inbox
    body: BodyDecoder
    body_limit: u64
    time_limit_ms: u64
    deadline: u64
}

// The request as it is sent to one URL. Redirects change it.
struct Hop {
    method: String
    url: OwnedString
    headers: &HttpHeaders
    content: String?
}

/// Sends `request` and reads up to the body of the last response. It changes the request's headers.
pub #caller fn begin_exchange(
    request: &ClientRequest,
    body_limit: u64,
) Result(Exchange, HttpError) {
    if request.is_spent {
        panic("this request is already sent or freed")
    }
    if (!is_token(request.method.as_view())) return Err(HttpError.InvalidMethod)
    if (request.headers.is_tainted) return Err(HttpError.InvalidHeader)
    let exchange: Exchange
    exchange.headers = HttpHeaders {
        lines = string_builder(request.url.allocator),
        is_tainted = false,
    }
    exchange.body_limit = request.size_limit ?? body_limit
    exchange.time_limit_ms = request.time_limit_ms
    exchange.restart_clock()
    let hop = Hop {
        method = request.method.as_view(),
        url = from_view(request.url.as_view()),
        headers = &request.headers,
        content = if request.content != null { request.content.value.as_view() },
    }
    defer hop.url.deinit()

    const error = exchange.follow(&hop) ?? { return Ok(exchange) }
    exchange.deinit()
    return Err(error)
}

/// Appends some more of the body to `content`, and tells whether there is still more.
pub fn read_body(exchange: &Exchange, content: &StringBuilder) Result(bool, HttpError) {
    exchange.body.decode(exchange.inbox.unread(), content) match {
        Ok(used) => exchange.inbox.consume(used),
        Err(e) => return Err(http_error(e))
    }
    if (exchange.body.is_finished()) return Ok(false)
    return exchange.receive() match {
        None => Ok(true),
        Some(TruncatedResponse) => {
            if exchange.body.ends_at_close() {
                Ok(false)
            } else {
                Err(TruncatedResponse)
            }
        },
        Some(e) => Err(e)
    }
}

/// Gives the exchange its whole time limit again.
pub fn restart_clock(exchange: &Exchange) {
    exchange.deadline = deadline_after(exchange.time_limit_ms)
}

/// The response's headers, which the caller now owns.
pub fn take_headers(exchange: &Exchange) HttpHeaders {
    let none: HttpHeaders
    swap(&none, &exchange.headers)
    return none
}

/// Closes the connection and frees the rest, which leaves the exchange ready for another hop.
pub fn deinit(exchange: &Exchange) {
    if exchange.stream != null {
        let _ = exchange.stream.value.close()
    }
    exchange.stream = null
    exchange.inbox.deinit()
    exchange.headers.deinit()
}

fn follow(exchange: &Exchange, hop: &Hop) HttpError? {
    for _ in 0..MAX_REDIRECTS + 1 {
        const failure = exchange.ask(hop)
        if (failure != null or !exchange.is_redirect()) return failure
        const redirected = hop.redirect(exchange.status, exchange.headers.get("Location").value)
        if (redirected != null) return redirected
        exchange.deinit()
    }
    return HttpError.TooManyRedirects
}

fn is_redirect(exchange: &Exchange) bool {
    return [301, 302, 303, 307, 308].contains(exchange.status)
        and exchange.headers.get("Location") != null
}

// Section 15.4 of RFC 9110.
fn redirect(hop: &Hop, status: i32, location: String) HttpError? {
    let reference: StringBuilder
    defer reference.deinit()
    reference.append_url(location)
    const target = resolve_url(hop.url.as_view(), reference.as_view()).ok()
    if (target == null) return HttpError.InvalidUrl
    if !is_same_server(hop.url.as_view(), target.value.as_view()) {
        for name in ["Authorization", "Proxy-Authorization", "Cookie", "Host"] {
            hop.headers.remove(name)
        }
    }
    hop.url.deinit()
    hop.url = target.value
    if (status == 303 and hop.method != "HEAD") or (status < 303 and hop.method == "POST") {
        hop.method = "GET"
        hop.content = null
        for name in ["Content-Type", "Content-Encoding", "Content-Language", "Content-Location"] {
            hop.headers.remove(name)
        }
    }
    return null
}

fn is_same_server(first: String, second: String) bool {
    const a = parse_url(first).ok() ?? { return false }
    const b = parse_url(second).ok() ?? { return false }
    return a.host.eq_ignore_ascii_case(b.host) and (a.port ?? HTTP_PORT) == (b.port ?? HTTP_PORT)
}

fn ask(exchange: &Exchange, hop: &Hop) HttpError? {
    const url = parse_url(hop.url.as_view()).ok() ?? { return HttpError.InvalidUrl }
    if (url.scheme.eq_ignore_ascii_case("https")) return HttpError.TlsUnavailable
    if (!url.scheme.eq_ignore_ascii_case("http")) return HttpError.UnsupportedScheme
    if (url.host.len == 0) return HttpError.InvalidUrl

    const millis_left = saturating_sub(exchange.deadline, monotonic_ns()) / NANOS_PER_MILLI + 1
    tcp_connect(url.host, url.port ?? HTTP_PORT, millis_left) match {
        Ok(stream) => exchange.stream = stream,
        Err(e) => return http_error(e)
    }
    let head: StringBuilder
    defer head.deinit()
    head.append_request_head(hop, url)
    const unsent = exchange.transmit(head.as_view()) ?? exchange.transmit(hop.content ?? "")
    // A server that refuses a body may answer, and close, before it has all of it.
    const unanswered = exchange.read_head(hop.method)
    return if unanswered != null { unsent ?? unanswered.value }
}

fn append_request_head(sb: &StringBuilder, hop: &Hop, url: Url) {
    sb.append(hop.method)
    sb.append(" ")
    sb.append_url(if url.path.len > 0 { url.path } else { "/" })
    if url.query != null {
        sb.append("?")
        sb.append_url(url.query.value)
    }
    sb.append(" HTTP/1.1\r\n")
    if hop.headers.get("Host") == null {
        const skipped = if url.user_info != null { url.user_info.value.len + 1 } else { 0 }
        sb.append_header("Host", url.authority.value[skipped..])
    }
    if hop.headers.get("User-Agent") == null {
        sb.append_header("User-Agent", "flang")
    }
    if url.user_info != null and hop.headers.get("Authorization") == null {
        sb.append_basic_authorization(url.user_info.value)
    }
    for header in hop.headers {
        if !is_framing_header(header.name) {
            sb.append_header(header.name, header.value)
        }
    }
    if hop.content != null or ["POST", "PUT", "PATCH"].contains(hop.method) {
        sb.append_header("Content-Length", hop.content?.len ?? 0)
    }
    sb.append("Connection: close\r\n\r\n")
}

// RFC 7617. `user_info` is from a parsed URL, so its escapes are valid.
fn append_basic_authorization(sb: &StringBuilder, user_info: String) {
    let pair = concat(user_info, if user_info.contains(b':') { "" } else { ":" })
    defer pair.deinit()
    let decoded = url_decode(pair.as_view()).unwrap()
    defer decoded.deinit()
    let encoded = base64_encode(decoded.as_view())
    defer encoded.deinit()
    sb.append_joined(["Authorization: Basic ", encoded.as_view(), "\r\n"], "")
}

fn transmit(exchange: &Exchange, data: u8[]) HttpError? {
    loop {
        if (data.len == 0) return null
        send_some(exchange.stream.value.fd, data, exchange.deadline) match {
            Ok(count) => data = data[count..],
            Err(e) => return http_error(e)
        }
    }
}

fn receive(exchange: &Exchange) HttpError? {
    // A server that never pauses never makes us wait, which is when a deadline is seen.
    if (monotonic_ns() >= exchange.deadline) return HttpError.TimedOut
    const room = exchange.inbox.room(READ_SIZE)
    const count = receive_some(exchange.stream.value.fd, room, exchange.deadline) match {
        Ok(count) => count,
        Err(e) => return http_error(e)
    }
    exchange.inbox.commit(count)
    return if count == 0 { HttpError.TruncatedResponse }
}

fn read_head(exchange: &Exchange, method: String) HttpError? {
    let head: Head
    // Interim responses, such as `103 Early Hints`, count towards the limit.
    let room: usize = MAX_HEAD_SIZE
    loop {
        const unread = exchange.inbox.unread()
        head.parse_response(unread[..min(unread.len, room)]) match {
            Complete => {
                if (head.status < 100 or head.status == 101) return HttpError.MalformedResponse
                exchange.inbox.consume(head.length)
                if (head.status >= 200) return exchange.accept_head(&head, method)
                room -= head.length
            },
            Partial => {
                if (unread.len >= room) return HttpError.ResponseTooLarge
                const failure = exchange.receive()
                if (failure != null) return failure
            },
            TooManyHeaders => return HttpError.ResponseTooLarge,
            else => return HttpError.MalformedResponse
        }
    }
}

fn accept_head(exchange: &Exchange, head: &Head, method: String) HttpError? {
    exchange.status = head.status
    for header in head.headers() {
        // A value may go on in the next line, by section 5.2 of RFC 9112.
        header.value.as_raw_bytes().replace(b'\r', b' ')
        header.value.as_raw_bytes().replace(b'\n', b' ')
        exchange.headers.add(header.name, header.value)
    }
    if (exchange.is_redirect()) return null
    response_body(head, method, exchange.body_limit) match {
        Ok(body) => exchange.body = body,
        Err(e) => return http_error(e)
    }
    return null
}

fn http_error(e: NetError) HttpError {
    return if e == NetError.TimedOut { HttpError.TimedOut } else { HttpError.Network(e) }
}

fn http_error(e: BodyError) HttpError {
    return if e == BodyError.OverLimit { HttpError.ResponseTooLarge } else { MalformedResponse }
}
