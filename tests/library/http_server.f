// The HTTP server, through the exact bytes of requests on loopback.

import std.channel
import std.encoding.json
import std.io.fmt
import std.net.server
import std.thread
import std.time

struct Running {
    app: Router
    listener: TcpListener
    thread: Thread(Result((), NetError))
}

fn serve_job(job: (Router, TcpListener, ServerLimits?)) Result((), NetError) {
    return if job.2 != null { serve(job.0, job.1, job.2.value) } else { serve(job.0, job.1) }
}

fn start(app: Router, limits: ServerLimits?) Running {
    const listener = tcp_listen("127.0.0.1", 0).unwrap()
    return .{ app, listener, thread = spawn_thread((app, listener, limits), serve_job).unwrap() }
}

fn finish(server: &Running) {
    server.app.stop()
    server.thread.join().unwrap()
    server.listener.close()
    server.app.deinit()
}

fn connect(server: &Running, first_bytes: String) TcpStream {
    let stream = tcp_connect("127.0.0.1", server.listener.local_port()).unwrap()
    stream.set_timeout(60_000)
    stream.write(first_bytes).unwrap()
    return stream
}

// Reads to the end, closes, and checks that the reply has these parts, which `|` divides, in order.
fn check_reply(stream: TcpStream, parts: String) {
    let storage: [u8; 256]
    let reply = stream.reader(storage).read_all()
    defer reply.deinit()
    stream.close().unwrap()
    let rest = reply.as_view()
    let wanted = parts.split(b'|')
    defer wanted.deinit()
    for part in wanted {
        const at = rest.find(part)
        if at == null {
            println_fmt("no {} in:\n{}", part, reply)
        }
        rest = rest[at.expect(parts) + part.len..]
    }
    assert_eq(rest, "", parts)
}

fn check(server: &Running, request: String, parts: String) {
    let stream = server.connect(request)
    stream.shutdown().unwrap()
    check_reply(stream, parts)
}

// `line` is a method and a target, and `headers` whole lines.
fn check_call(server: &Running, line: String, headers: String, parts: String) {
    let request: StringBuilder
    defer request.deinit()
    request.append_fmt("{} HTTP/1.1\r\nHost: test\r\n{}\r\n", line, headers)
    server.check(request.as_view(), parts)
}

// The server must close by itself, and answer nothing that follows.
fn check_refused(server: &Running, request: String, status: String) {
    let sent = concat(request, "GET / HTTP/1.1\r\nHost: test\r\n\r\n")
    defer sent.deinit()
    let parts: StringBuilder
    defer parts.deinit()
    parts.append_fmt("HTTP/1.1 {}\r\n|Connection: close\r\n\r\n{}\n", status, status[4..])
    check_reply(server.connect(sent.as_view()), parts.as_view())
}

fn hello(_: &HttpRequest) HttpResponse {
    return text_response("hello")
}

fn echo(request: &HttpRequest) HttpResponse {
    return http_response(200, request.header("content-TYPE") ?? "none", request.body)
}

fn describe(request: &HttpRequest) HttpResponse {
    let text: StringBuilder
    defer text.deinit()
    text.append_fmt("{} {} from {}", request.method, request.path, request.peer.ip)
    text.append_fmt(" id={} rest={}", request.param("id"), request.param("rest"))
    text.append_fmt(" q={}", request.query("q"))
    return text_response(text.as_view())
}

fn reflect(request: &HttpRequest) HttpResponse {
    const name = request.query("name") ?? "X-Said"
    return hello(request).with_header(name, request.query("value") ?? "")
}

fn usual_routes() Router {
    const app = router()
    app.route("GET", "/", hello)
    app.route("POST", "/echo", echo)
    app.route("GET", "/users/me", hello)
    app.route("GET", "/users/:id", describe)
    app.route("DELETE", "/users/:id", describe)
    app.route("GET", "/files/*rest", describe)
    app.route("GET", "/reflect", reflect)
    return app
}

test "routes match by method and pattern, in order" {
    let server = start(usual_routes(), null)
    defer server.finish()
    server.check_call(
        "GET /",
        "",
        "HTTP/1.1 200 OK\r\nDate: | GMT\r\nContent-Type: text/plain; charset=utf-8\r\n|Length: 5|hello",
    )
    server.check_call("HEAD /", "", "200 OK|Content-Length: 5|\r\n\r\n")
    server.check_call("GET /users/me", "", "hello")
    server.check_call(
        "DELETE /users/a%20b+c?x&q=1+%262&q=3",
        "",
        "DELETE /users/a b+c from 127.0.0.1 id=a b+c rest=null q=1 &2",
    )
    server.check_call("GET /files/a/b.txt", "", "id=null rest=a/b.txt q=null")
    server.check_call("GET /files/", "", "rest= q=null")
    server.check_call("GET http://test/users/7?q=", "", "id=7 rest=null q=")
    server.check_call("GET http://test", "", "hello")
    for line in [
        "GET /none", "GET /users/", "GET /users/1/", "GET /files", "GET /files//etc", "OPTIONS *",
    ] {
        server.check_call(line, "", "404 Not Found|keep-alive|Not Found\n")
    }
    server.check_call("PUT /users/me", "", "405 |Allow: GET, DELETE, HEAD\r\n|Not Allowed\n")
    for line in [
        "GET /files/../x",
        "GET /files/%2e%2E%2fx",
        "GET /%",
        "GET /%00",
        "GET /?q=%z",
        "GET x",
        "GET /#",
    ] {
        server.check_call(line, "", "400 Bad Request|Bad Request\n")
    }
}

test "bodies are counted or chunked, and requests may follow each other" {
    let server = start(usual_routes(), null)
    defer server.finish()
    let requests: StringBuilder
    defer requests.deinit()
    requests.append(
        "POST /echo HTTP/1.1\r\nHost: t\r\nContent-Length: 3\r\nContent-Type: a/b\r\n\r\none\r\n",
    )
    requests.append("POST /echo HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: Chunked\r\n\r\n")
    requests.append("1;x=y\r\nt\r\n00A\r\nwo\r\nthree!\r\n0\r\nSum: 1\r\n\r\n")
    requests.append("GET / HTTP/1.0\r\nConnection: Keep-Alive\r\n\r\n")
    requests.append("GET /none HTTP/1.1\r\nHost: t\r\nConnection: TE, close\r\n\r\n")
    const replies = "a/b|\r\n\r\noneHTTP|\r\n\r\ntwo\r\nthree!HTTP|keep-alive\r\n\r\nhelloHTTP|close\r\n\r\nNot Found\n"
    check_reply(server.connect(requests.as_view()), replies)

    let slow = server.connect("")
    for at in 0..requests.len {
        slow.write(requests.as_view()[at..at + 1]).unwrap()
        sleep_ns(100_000)
    }
    check_reply(slow, replies)
    check_reply(server.connect("GET / HTTP/1.0\r\n\r\n"), "Connection: close\r\n\r\nhello")
}

test "a client that expects 100 gets it before it sends the body" {
    let server = start(usual_routes(), null)
    defer server.finish()
    let stream = server.connect(
        "POST /echo HTTP/1.1\r\nHost: t\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n",
    )
    let no_storage: u8[]
    let interim: [u8; 25]
    assert_true(stream.reader(no_storage).read_exact(interim), "an interim response")
    assert_eq(interim as String, "HTTP/1.1 100 Continue\r\n\r\n", "its bytes")
    stream.write("ok").unwrap()
    stream.shutdown().unwrap()
    check_reply(stream, "200 OK|\r\n\r\nok")
}

test "a malformed request gets its status and a closed connection, and the server goes on" {
    let server = start(usual_routes(), null)
    defer server.finish()
    const bad = "400 Bad Request"
    const heads = [
        "\0\0\r\n\r\n",
        "GET /\r\n\r\n",
        "GET / FTP/1.1\r\n\r\n",
        "GET  / HTTP/1.1\r\nHost: t\r\n\r\n",
        "GET / HTTP/1.1\r\n\r\n",
        "GET / HTTP/1.1\r\nHost: a\r\nHost: b\r\n\r\n",
        "GET / HTTP/1.1\r\nHost: a/b\r\n\r\n",
        "GET / HTTP/1.1\r\nHost : t\r\n\r\n",
        "GET / HTTP/1.1\r\nHost: t\r\nA: b\r\n folded\r\n\r\n",
        "GET / HTTP/1.1\r\nHost: t\r\nA: b\rC: d\r\n\r\n",
        "POST /echo HTTP/1.0\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
    ]
    for head in heads {
        server.check_refused(head, bad)
    }
    server.check_refused("GET / HTTP/2.0\r\n\r\n", "505 HTTP Version Not Supported")

    const framings = [
        ("Content-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\nContent-Length: 0\r\n\r\n0\r\n\r\n", bad),
        ("Content-Length: 1\r\nContent-Length: 2\r\n\r\nab", bad),
        ("Content-Length: +1\r\n\r\na", bad),
        ("Content-Length: -1\r\n\r\n", bad),
        ("Content-Length: 1_0\r\n\r\n", bad),
        ("Content-Length:\r\n\r\n", bad),
        ("Transfer-Encoding: chunked, gzip\r\n\r\n", bad),
        ("Transfer-Encoding:\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\n\r\n\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\n\r\n0x1\r\na\r\n0\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\n\r\n1\na\r\n0\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n0\r\n\r\n", bad),
        ("Transfer-Encoding: chunked\r\n\r\n0\r\n", bad),
        ("Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n", "501 Not Implemented"),
        ("Expect: a-miracle\r\n\r\n", "417 Expectation Failed"),
        ("Content-Length: 1048577\r\n\r\n", "413 Content Too Large"),
        ("Content-Length: 99999999999999999999999\r\n\r\n", "413 Content Too Large"),
        ("Transfer-Encoding: chunked\r\n\r\n10000000000000001\r\na\r\n", "413 Content Too Large"),
    ]
    for framing in framings {
        let request = concat("POST /echo HTTP/1.1\r\nHost: t\r\n", framing.0)
        defer request.deinit()
        server.check_refused(request.as_view(), framing.1)
    }
    server.check_call("GET /", "", "hello")
}

test "a request that is cut off anywhere is never handled" {
    let server = start(usual_routes(), null)
    defer server.finish()
    const whole =
        "POST /echo HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n"
    server.check("", "")
    for len in 1..whole.len {
        server.check(whole[..len], "400 Bad Request|Bad Request\n")
    }
    server.check(whole, "200 OK|\r\n\r\nab")
}

test "sizes are allowed up to their limits" {
    let server = start(usual_routes(), server_limits().max_head_size(64).max_body_size(4))
    defer server.finish()
    for extra in 0..2usize {
        let head = string_builder()
        defer head.deinit()
        head.append("GET / HTTP/1.1\r\nHost: ")
        head.append_repeated("t", 64 + extra - head.len - 4)
        head.append("\r\n\r\n")
        server.check(head.as_view(), if extra == 0 { "hello" } else { "431 |Too Large\n" })
    }
    let long_line = "GET /".pad_end(100, 'a')
    defer long_line.deinit()
    server.check_refused(long_line.as_view(), "414 URI Too Long")
    server.check("POST /echo HTTP/1.0\r\nContent-Length: 4\r\n\r\n1234", "\r\n\r\n1234")
    server.check_refused(
        "POST /echo HTTP/1.0\r\nContent-Length: 5\r\n\r\n12345",
        "413 Content Too Large",
    )
    server.check_refused(
        "POST /echo HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\n\r\n4\r\n1234\r\n1\r\n5\r\n0\r\n\r\n",
        "413 Content Too Large",
    )
}

test "headers are limited to a hundred" {
    let server = start(usual_routes(), null)
    defer server.finish()
    let headers = "A: b\r\n".repeat(100)
    defer headers.deinit()
    server.check_call("GET /", headers.as_view()[6..], "hello")
    server.check_call("GET /", headers.as_view(), "431 |Too Large\n")
}

test "an idle connection is closed" {
    let server = start(usual_routes(), server_limits().idle_timeout_ms(20))
    defer server.finish()
    check_reply(server.connect(""), "")
}

test "a slow request gets 408, however steadily it comes" {
    let server = start(usual_routes(), server_limits().request_timeout_ms(50).idle_timeout_ms(0))
    defer server.finish()
    for start in ["GET / HT", "POST /echo HTTP/1.1\r\nHost: t\r\nContent-Length: 2\r\n\r\na"] {
        check_reply(server.connect(start), "408 Request Timeout|Request Timeout\n")
    }
    let dripping = server.connect("POST /echo HTTP/1.1\r\nHost: t\r\nContent-Length: 2000\r\n\r\n")
    defer dripping.close()
    dripping.set_timeout(5)
    let reply: [u8; 12]
    loop {
        if (dripping.read(reply).is_ok()) break
        let _ = dripping.write("a")
    }
    assert_eq(reply as String, "HTTP/1.1 408", "the status")
}

fn large(size: &usize, _: &HttpRequest) HttpResponse {
    let text = "0123456789abcdef".repeat(size.* / 16)
    defer text.deinit()
    return text_response(text.as_view())
}

test "idle, slow and deaf clients do not hold up a live one" {
    const app = usual_routes()
    const size: usize = 8 << 20
    app.route("GET", "/large", &size, large)
    let server = start(app, server_limits().threads(1).request_timeout_ms(0).idle_timeout_ms(0))
    defer server.finish()
    let deaf = server.connect("GET /large HTTP/1.0\r\n\r\n")
    let others: [TcpStream; 100]
    for index in 0..others.len {
        others[index] = server.connect(if index % 2 == 0 { "" } else { "GET / HT" })
    }
    server.check_call("GET /", "", "hello")

    let storage: [u8; 64]
    let reply = deaf.reader(storage).read_all()
    defer reply.deinit()
    assert_eq(
        reply.len - reply.as_view().find("\r\n\r\n").value - 4,
        size,
        "the late reader's body",
    )
    deaf.close().unwrap()
    for other in others {
        other.close().unwrap()
    }
}

test "a client that takes no response is dropped" {
    const app = router()
    const size: usize = 16 << 20
    app.route("GET", "/", &size, large)
    let server = start(app, server_limits().idle_timeout_ms(500).request_timeout_ms(0))
    let deaf = server.connect("GET / HTTP/1.0\r\n\r\n")
    defer deaf.close()
    let first: [u8; 1]
    assert_eq(deaf.read(first).unwrap(), 1, "the response has begun")
    // This returns only once every connection has ended.
    server.finish()
}

test "at the limit of connections, the longest silent one makes room" {
    let server = start(usual_routes(), server_limits().max_connections(2).idle_timeout_ms(0))
    defer server.finish()
    const oldest = server.connect("")
    let newer = server.connect("")
    defer newer.close()
    server.check_call("GET /", "", "hello")
    check_reply(oldest, "")
}

struct Gate {
    entered: Channel(bool)
    opened: Channel(bool)
}

fn wait_at_gate(gate: &Gate, request: &HttpRequest) HttpResponse {
    gate.entered.send(true)
    gate.opened.receive()
    return hello(request)
}

test "a slow handler holds up no other, and stop lets it finish" {
    let gate = Gate { entered = channel(1), opened = channel(1) }
    defer gate.entered.deinit()
    defer gate.opened.deinit()
    const app = usual_routes()
    app.route("GET", "/slow", &gate, wait_at_gate)
    let server = start(app, server_limits().threads(2).idle_timeout_ms(0))
    defer server.finish()
    const idle = server.connect("")
    const slow = server.connect("GET /slow HTTP/1.1\r\nHost: t\r\n\r\n")
    gate.entered.receive()
    server.check_call("GET /", "", "hello")
    app.stop()
    check_reply(idle, "")
    gate.opened.send(true)
    check_reply(slow, "Connection: close\r\n\r\nhello")
}

test "serve returns at once after stop, and fails on a closed listener" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    let stopped = router(&test_allocator)
    stopped.route("GET", "/", hello)
    stopped.cors("*")
    stopped.stop()
    stopped.serve(listener).unwrap()
    stopped.deinit()
    assert_eq(check_leaks(), 0, "leaks")

    listener.close()
    let app = router()
    defer app.deinit()
    assert_eq(app.serve(listener).unwrap_err(), NetError.SocketClosed, "a closed listener")
}

test "a user's text cannot add a header or change where a response ends" {
    let server = start(usual_routes(), null)
    defer server.finish()
    server.check_call("GET /reflect?value=caf%C3%A9", "", "X-Said: café\r\n|hello")
    for line in [
        "GET /reflect?value=a%0d%0aB:+c",
        "GET /reflect?value=a%0a",
        "GET /reflect?name=A:+b",
    ] {
        server.check_call(line, "", "500 Internal Server Error\r\n|Server Error\n")
    }
    server.check_call(
        "GET /reflect?name=content-length&value=1",
        "",
        "utf-8\r\nContent-Length: 5\r\nConnection: keep-alive\r\n\r\nhello",
    )
    server.check_call(
        "GET /reflect?name=Connection&value=close",
        "",
        "Connection: close\r\n\r\nhello",
    )
}

fn with_status(request: &HttpRequest) HttpResponse {
    const digits = request.param("status").value
    return text_response(100 * (digits[0] - b'0') as i32 + (digits[2] - b'0'), "body")
}

test "a status decides whether there is a body" {
    const app = router()
    app.route("GET", "/:status", with_status)
    let server = start(app, null)
    defer server.finish()
    server.check_call("GET /204", "", "204 No Content|utf-8\r\nConnection: keep-alive\r\n\r\n")
    server.check_call("GET /304", "", "304 Not Modified|utf-8\r\nConnection: keep-alive\r\n\r\n")
    server.check_call("GET /209", "", "HTTP/1.1 209 \r\n|body")
    server.check_call("GET /101", "", "500 |Server Error\n")
    server.check_call("GET /600", "", "500 |Server Error\n")
}

fn stamp(request: &HttpRequest, next: NextHandler) HttpResponse {
    return next.handle(request).with_header("X-Route", request.pattern)
}

fn require_key(key: &String, request: &HttpRequest, next: NextHandler) HttpResponse {
    if (request.path.starts_with("/users/") and request.header("Key") != key.*)
        return empty_response(401)
    return next.handle(request)
}

test "middleware wraps in order, and may answer by itself" {
    const app = usual_routes()
    const key = "secret"
    app.middleware(stamp)
    app.middleware(&key, require_key)
    let server = start(app, null)
    defer server.finish()
    server.check_call("GET /users/me", "Key: secret\r\n", "X-Route: /users/me\r\n|hello")
    server.check_call("GET /users/1", "", "401 |X-Route: /users/:id\r\n|\r\n\r\n")
    server.check_call("GET /%75sers%2F1", "", "401 |\r\n\r\n")
    server.check_call("GET /none", "", "404 |X-Route: \r\n|Not Found\n")
}

test "cors allows the named origins, and answers preflights before middleware" {
    const app = usual_routes()
    const key = "secret"
    app.middleware(&key, require_key)
    app.cors("https://a.test")
    app.cors("https://b.test")
    let server = start(app, null)
    defer server.finish()
    server.check_call(
        "GET /",
        "Origin: https://b.test\r\n",
        "Allow-Origin: https://b.test\r\nVary: Origin|hello",
    )
    server.check_call(
        "GET /",
        "Origin: https://c.test\r\n",
        "utf-8\r\nVary: Origin\r\nContent-Length|hello",
    )
    server.check_call(
        "OPTIONS /users/1",
        "Origin: https://a.test\r\nAccess-Control-Request-Method: DELETE\r\nAccess-Control-Request-Headers: key\r\n",
        "204 |Allow-Methods: GET, DELETE, HEAD|Allow-Headers: key|Allow-Origin: https://a.test|\r\n\r\n",
    )

    const open = usual_routes()
    open.cors("*")
    let open_server = start(open, null)
    defer open_server.finish()
    open_server.check_call("GET /", "", "Allow-Origin: *\r\nContent-Length|hello")
}

fn check(response: HttpResponse, status: i32, name: String, value: String, body: String) {
    assert_eq(response.status, status, "status")
    assert_eq(response.header(name), value, name)
    assert_eq(response.body.as_view(), body, "body")
    response.deinit()
}

test "each kind of response has its type" {
    const type = "Content-Type"
    check(html_response("<p>"), 200, type, "text/html; charset=utf-8", "<p>")
    check(json_response("[1]"), 200, type, "application/json", "[1]")
    let value = json_string("a\"b")
    defer value.deinit()
    check(json_response(value), 200, type, "application/json", "\"a\\\"b\"")
    check(redirect("/é?a b\r\nX: y"), 302, "Location", "/%C3%A9?a%20b%0D%0AX:%20y", "")
    check(redirect(308, "/new"), 308, "location", "/new", "")
}

test "headers keep their order, and may be set from themselves" {
    let headers: HttpHeaders
    defer headers.deinit()
    headers.add("A", " 1 ")
    for _ in 0..20 {
        headers.add("b", headers.get("a").value)
    }
    headers.add("C", "x: y")
    headers.set("B", headers.get("c").value)
    headers.remove("a")
    let text: StringBuilder
    defer text.deinit()
    for header in headers {
        text.append_fmt("{}={};", header.name, header.value)
    }
    assert_eq(text.as_view(), "C=x: y;B=x: y;", "headers")
    assert_eq(headers.get("A"), null, "removed")
}

test "escaped text stays text" {
    let escaped = html_escape("<a href=\"x\" title='é'>&amp;")
    defer escaped.deinit()
    const wanted = "&lt;a href=&quot;x&quot; title=&#x27;é&#x27;&gt;&amp;amp;"
    assert_eq(escaped.as_view(), wanted, "escaped")
}
