// The server's side of a connection. It never waits: each turn reads once, answers the requests
// that are whole, writes what the socket takes, and says what the next turn needs.

import std.atomic
import std.char
import std.datetime
import std.internal.http.body
import std.internal.http.head
import std.internal.http.inbox
import std.internal.http.routing
import std.internal.http.status
import std.internal.socket
import std.net.server
import std.time

const HEAD_READ_SIZE = 4096
const BODY_READ_SIZE = 65_536
// Enough for the status line and the headers that the server adds.
const OWN_HEADERS_SIZE = 160
// Closing a socket with unread input resets it, and the client may then lose the last response.
// So input is read and dropped until the client closes, for this long at most.
const LINGER_MS = 2000

/// What a connection waits for after a turn.
pub enum Awaiting {
    Input
    RoomToSend
    Nothing
}

/// What one of the server's threads brings to each turn. Free it with `deinit`.
pub struct Responder {
    table: &RouteTable
    limits: ServerLimits
    is_stopped: &Atomic(u32)
    head: Head
    date: OwnedString
    date_second: i64
}

/// A connection between two turns. While it is idle it holds no other memory.
pub struct Connection {
    stream: TcpStream
    deadline: u64
    phase: Phase
    inbox: Inbox
    // Of a request whose body is being read.
    head_text: StringBuilder
    body: BodyDecoder
    content: StringBuilder
    // The deadline for all of the request that has begun to arrive.
    request_deadline: u64?
    output: StringBuilder
    sent: usize
}

enum Phase {
    ReadingHead
    ReadingBody
    Closing
    Lingering
}

/// A responder for one thread.
pub fn responder(table: &RouteTable, limits: ServerLimits, is_stopped: &Atomic(u32)) Responder {
    let responder: Responder
    responder.table = table
    responder.limits = limits
    responder.is_stopped = is_stopped
    return responder
}

/// Frees the responder.
pub fn deinit(responder: &Responder) {
    responder.date.deinit()
}

/// A connection that awaits its first request, and owns `stream`.
pub fn connection(stream: TcpStream, limits: ServerLimits) Connection {
    let connection: Connection
    connection.stream = stream
    connection.deadline = deadline_after(limits.idle_timeout_ms)
    return connection
}

/// Closes the connection and frees it.
pub fn deinit(connection: &Connection) {
    let _ = connection.stream.close()
    connection.inbox.deinit()
    connection.head_text.deinit()
    connection.content.deinit()
    connection.output.deinit()
}

/// Does all that can be done at once. After a `last` turn nothing more is read: a request that
/// has arrived whole is still answered.
pub fn take_turn(connection: &Connection, responder: &Responder, is_last: bool) Awaiting {
    let is_input_over = false
    if connection.output.len == 0 {
        is_input_over = !connection.receive()
        // A client that never pauses is never found waiting past its deadline.
        is_last = is_last or monotonic_ns() >= connection.deadline
    }
    loop {
        if (!connection.flush()) return Awaiting.Nothing
        if connection.output.len > 0 {
            connection.deadline = deadline_after(responder.limits.idle_timeout_ms)
            return Awaiting.RoomToSend
        }
        if connection.phase == Phase.Closing or connection.phase == Phase.Lingering {
            return if is_last or is_input_over { Awaiting.Nothing } else { connection.linger() }
        }
        if (connection.advance(responder, is_last)) continue
        if (!is_last and !is_input_over) return connection.await_input(responder.limits)
        if (!connection.has_partial_request()) return Awaiting.Nothing
        connection.refuse(responder, if is_last { 408 } else { 400 })
    }
}

// False once the client has sent everything.
fn receive(connection: &Connection) bool {
    const size = if connection.phase == Phase.ReadingHead { HEAD_READ_SIZE } else { BODY_READ_SIZE }
    const received = receive_now(connection.stream.fd, connection.inbox.room(size))
    const count = received.unwrap_or(0) ?? { return true }
    connection.inbox.commit(count)
    return count > 0
}

// False if the client is gone.
fn flush(connection: &Connection) bool {
    if (connection.output.len == 0) return true
    send_now(connection.stream.fd, connection.output.as_view()[connection.sent..]) match {
        Ok(count) => connection.sent += count ?? 0,
        Err(_) => return false
    }
    if connection.sent == connection.output.len {
        connection.output.deinit()
        connection.sent = 0
    }
    return true
}

fn linger(connection: &Connection) Awaiting {
    if connection.phase == Phase.Closing {
        let _ = connection.stream.shutdown()
        connection.phase = Phase.Lingering
        connection.deadline = deadline_after(LINGER_MS)
    }
    connection.inbox.deinit()
    return Awaiting.Input
}

// Some clients send an empty line after a body.
fn has_partial_request(connection: &Connection) bool {
    return connection.phase == Phase.ReadingBody or connection.inbox.unread().trim().len > 0
}

fn await_input(connection: &Connection, limits: ServerLimits) Awaiting {
    if connection.has_partial_request() {
        connection.deadline = connection.request_deadline
            ?? deadline_after(limits.request_timeout_ms)
        connection.request_deadline = connection.deadline
    } else {
        connection.deadline = deadline_after(limits.idle_timeout_ms)
    }
    if connection.inbox.unread().len == 0 {
        connection.inbox.deinit()
    }
    return Awaiting.Input
}

// Takes the next step with the input that is here. False if that needs more input.
fn advance(connection: &Connection, responder: &Responder, is_last: bool) bool {
    if (connection.phase == Phase.ReadingBody) return connection.read_body(responder, is_last)
    const unread = connection.inbox.unread()
    if (unread.len == 0) return false
    const input = unread[..min(unread.len, responder.limits.max_head_size)]
    responder.head.parse_request(input) match {
        Complete => connection.begin_request(responder, is_last),
        Partial => {
            if (unread.len < responder.limits.max_head_size) return false
            connection.refuse(responder, if input.contains(b'\n') { 431 } else { 414 })
        },
        TooManyHeaders => connection.refuse(responder, 431),
        UnknownVersion => connection.refuse(responder, status_for_version(input)),
        Malformed => connection.refuse(responder, 400)
    }
    return true
}

fn begin_request(connection: &Connection, responder: &Responder, is_last: bool) {
    const head = &responder.head
    if (!has_its_host(head)) return connection.refuse(responder, 400)
    request_body(head, responder.limits.max_body_size) match {
        Ok(body) => connection.body = body,
        Err(e) => return connection.refuse(responder, status_for(e))
    }
    const expectation = find_header(head.headers(), "Expect")
    if expectation != null and !expectation.value.eq_ignore_ascii_case("100-continue") {
        return connection.refuse(responder, 417)
    }
    const head_text = connection.inbox.unread()[..head.length]
    connection.inbox.consume(head.length)
    if (connection.body.is_finished()) return connection.answer(responder, is_last)

    connection.phase = Phase.ReadingBody
    connection.head_text.append(head_text)
    if expectation != null and head.minor_version > 0 {
        connection.output.append("HTTP/1.1 100 Continue\r\n\r\n")
    }
}

fn read_body(connection: &Connection, responder: &Responder, is_last: bool) bool {
    const decoded = connection.body.decode(connection.inbox.unread(), &connection.content)
    if decoded.is_err() {
        connection.refuse(responder, status_for(decoded.unwrap_err()))
        return true
    }
    connection.inbox.consume(decoded.unwrap())
    if (!connection.body.is_finished()) return false
    // An earlier turn, perhaps on another thread, parsed it first.
    responder.head.parse_request(connection.head_text.as_view())
    connection.answer(responder, is_last)
    return true
}

fn answer(connection: &Connection, responder: &Responder, is_last: bool) {
    const head = &responder.head
    const body = connection.content.as_view()
    let response = responder.table.dispatch(head, body, connection.stream.peer)
    if response.headers.is_tainted or response.status < 200 or response.status > 599 {
        response.deinit()
        response = status_response(500)
    }
    const stays_open = !is_last and responder.is_stopped.load() == 0 and wants_keep_alive(head)
    connection.respond(responder, response, stays_open, head.method != "HEAD")
}

// After a request that cannot be read, there is no telling where the next one starts.
fn refuse(connection: &Connection, responder: &Responder, status: i32) {
    connection.respond(responder, status_response(status), false, true)
}

// Ends the request, and frees `response`.
fn respond(
    connection: &Connection,
    responder: &Responder,
    response: HttpResponse,
    stays_open: bool,
    wants_body: bool,
) {
    const output = &connection.output
    const has_body = !is_bodiless_status(response.status)
    const body = if has_body and wants_body { response.body.as_view() } else { "" }
    output.ensure_capacity(OWN_HEADERS_SIZE + response.headers.lines.len + body.len)
    output.append("HTTP/1.1 ")
    output.append(response.status)
    output.append(" ")
    output.append(reason_phrase(response.status))
    output.append("\r\n")
    output.append_header("Date", responder.current_date())
    for header in response.headers {
        if header.name.eq_ignore_ascii_case("Connection") {
            stays_open = stays_open and !lists_word(header.value, "close")
        } else if !is_framing_header(header.name) and !header.name.eq_ignore_ascii_case("Date") {
            output.append_header(header.name, header.value)
        }
    }
    if has_body {
        output.append_header("Content-Length", response.body.len)
    }
    output.append_header("Connection", if stays_open { "keep-alive" } else { "close" })
    output.append("\r\n")
    output.append(body)
    response.deinit()

    connection.phase = if stays_open { Phase.ReadingHead } else { Phase.Closing }
    connection.request_deadline = null
    connection.head_text.deinit()
    connection.content.deinit()
}

fn current_date(responder: &Responder) String {
    const now = unix_seconds()
    if responder.date.len == 0 or now != responder.date_second {
        responder.date.deinit()
        responder.date = format_time(from_unix(now), "%a, %d %b %Y %H:%M:%S GMT")
        responder.date_second = now
    }
    return responder.date.as_view()
}

// Section 3.2 of RFC 9112.
fn has_its_host(head: &Head) bool {
    let count = 0
    for header in head.headers() {
        if (!header.name.eq_ignore_ascii_case("Host")) continue
        count += 1
        for byte in header.value {
            if (!is_alnum(byte) and !".:-_~[]%!$&'()*+,;=".contains(byte)) return false
        }
    }
    return count == 1 or (count == 0 and head.minor_version == 0)
}

fn wants_keep_alive(head: &Head) bool {
    let is_wanted = head.minor_version > 0
    for header in head.headers() {
        if (!header.name.eq_ignore_ascii_case("Connection")) continue
        if (lists_word(header.value, "close")) return false
        is_wanted = is_wanted or lists_word(header.value, "keep-alive")
    }
    return is_wanted
}

// 505 if the first line ends in a well-formed version, such as `HTTP/2.0`.
fn status_for_version(input: String) i32 {
    const line = input.trim_start().partition(b'\n').0.trim_end()
    const version = line[(line.rfind(b' ') ?? 0)..].strip_prefix(" HTTP/") ?? ""
    if (version.len != 3 or version[1] != b'.') return 400
    return if is_digit(version[0]) and is_digit(version[2]) { 505 } else { 400 }
}

fn status_for(e: BodyError) i32 {
    return e match {
        BadFraming => 400,
        OverLimit => 413,
        UnknownCoding => 501
    }
}
