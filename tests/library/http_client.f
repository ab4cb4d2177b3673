// The HTTP client, against loopback servers that send the exact bytes of a script.

import std.conv
import std.io
import std.io.fs
import std.net
import std.net.http
import std.path
import std.thread
import std.time

const OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok"

// Answers one connection with each reply, and gives all the requests that it got.
struct Scripted {
    listener: TcpListener
    origin: OwnedString
    thread: Thread(OwnedString)
    url_text: StringBuilder
}

fn read_request(stream: &TcpStream, seen: &StringBuilder) {
    let storage: [u8; 64]
    let input = stream.reader(storage)
    let line: StringBuilder
    defer line.deinit()
    let body_len: u64 = 0
    loop {
        if (!input.read_line(&line) or line.len == 0) break
        body_len += to_u64(line.as_view().strip_prefix("Content-Length: ") ?? "0").unwrap()
        if !line.as_view().starts_with("Host: 127.0.0.1:") {
            seen.append_fmt("{}|", line.as_view())
        }
    }
    for _ in 0..body_len {
        seen.append_byte(input.read_byte().value)
    }
    seen.append("\n")
}

fn play(script: (TcpListener, String[])) OwnedString {
    let seen: StringBuilder
    for reply in script.1 {
        let stream = script.0.accept().unwrap()
        defer stream.close()
        read_request(&stream, &seen)
        let _ = stream.write(reply)
    }
    return seen.to_string()
}

fn origin_of(listener: TcpListener) OwnedString {
    let origin: StringBuilder
    origin.append_fmt("http://127.0.0.1:{}", listener.local_port())
    return origin.to_string()
}

fn scripted(replies: String[]) Scripted {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    listener.set_timeout(60_000)
    const thread = spawn_thread((listener, replies), play).unwrap()
    return .{ listener, origin = origin_of(listener), thread, url_text = string_builder() }
}

fn url(server: &Scripted, path: String) String {
    server.url_text.clear()
    server.url_text.append_fmt("{}{}", server.origin, path)
    return server.url_text.as_view()
}

// Compares the requests, less the lines that are always the same.
fn finish(server: &Scripted, wanted: String) {
    let seen = server.thread.join()
    defer seen.deinit()
    let telling = seen.as_view().replace(" HTTP/1.1|User-Agent: flang", "")
    defer telling.deinit()
    let short = telling.as_view().replace("|Connection: close", "")
    defer short.deinit()
    assert_eq(short.as_view(), wanted, "the requests")
    server.listener.close()
    server.origin.deinit()
    server.url_text.deinit()
}

fn check(result: Result(HttpResponse, HttpError), status: i32, body: String) {
    let response = result.unwrap()
    assert_eq(response.status, status, "the status")
    assert_eq(response.body.as_view(), body, "the body")
    response.deinit()
}

fn check_fails(result: Result($T, HttpError), error: HttpError) {
    assert_eq(result.unwrap_err(), error, error.message())
}

fn get_reply(reply: String) Result(HttpResponse, HttpError) {
    let server = scripted([reply])
    defer server.finish("GET /|\n")
    return http_get(server.url(""))
}

test "each method sends its request" {
    let server = scripted([OK; 6])
    check(http_get(server.url("/a/é?q=%20é#unsent")), 200, "ok")
    check(http_head(server.url("?q")), 200, "")
    check(http_delete(server.url("/")), 200, "ok")
    check(http_post(server.url("/"), "a\0b"), 200, "ok")
    check(http_put(server.url("/"), ""), 200, "ok")
    check(http_patch(server.url("/"), "c"), 200, "ok")
    server.finish(
        "GET /a/%C3%A9?q=%20%C3%A9|\nHEAD /?q|\nDELETE /|\nPOST /|Content-Length: 3|a\0b\nPUT /|Content-Length: 0|\nPATCH /|Content-Length: 1|c\n",
    )
}

test "a built request has its headers and allocator, and the library's framing" {
    let server = scripted([OK])
    let request = http_request("REPORT", server.url("/"), &test_allocator)
    request.header("A", "1").header("a", "2").header("Transfer-Encoding", "chunked")
    request.header("Content-Length", "9").body("old").body("new").timeout_ms(0)
    const response = request.send()
    assert_eq(check_leaks(), 2, "the response's headers and body")
    check(response, 200, "ok")
    request.deinit()
    assert_eq(check_leaks(), 0, "leaks")
    server.finish("REPORT /|A: 1|a: 2|Content-Length: 3|new\n")
}

test "a body ends by its length, its chunks or the connection" {
    check(get_reply("HTTP/1.1 404 Not Found\r\nContent-Length: 2\r\n\r\nno more"), 404, "no")
    check(get_reply("HTTP/1.0 200\n\nto the end"), 200, "to the end")
    check(get_reply("HTTP/1.1 204 No Content\r\nContent-Length: 5\r\n\r\n"), 204, "")
    check(get_reply("HTTP/1.1 302 Nowhere\r\n\r\nstay"), 302, "stay")
    const chunks =
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2;a\r\nab\r\n1\r\nc\r\n0\r\nT: t\r\n\r\n"
    check(get_reply(chunks), 200, "abc")
    for len in 0..chunks.len {
        check_fails(get_reply(chunks[..len]), HttpError.TruncatedResponse)
    }
    check_fails(get_reply(OK[..OK.len - 1]), HttpError.TruncatedResponse)
}

test "interim responses are skipped, and a folded header is one line" {
    let response = get_reply(
        "HTTP/1.1 103 Early Hints\r\nLink: x\r\n\r\nHTTP/1.1 200 OK\r\nLong: a\r\n b\r\n\r\n",
    ).unwrap()
    defer response.deinit()
    assert_eq(response.header("LONG"), "a   b", "folded")
    assert_eq(response.header("Link"), null, "an interim header")
}

test "a malformed or oversized response is an error" {
    const malformed = [
        "SSH-2.0\r\n",
        "HTTP/1.1 20 OK\r\n\r\n",
        "HTTP/1.1 099 Low\r\n\r\n",
        "HTTP/1.1 101 Switching Protocols\r\n\r\n",
        "HTTP/1.1 200 OK\r\nNo colon\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: x\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nz\r\n",
    ]
    for reply in malformed {
        check_fails(get_reply(reply), HttpError.MalformedResponse)
    }
    let long_head = "HTTP/1.1 200 OK\r\nA: ".pad_end(70_000, 'a')
    defer long_head.deinit()
    let endless_hints = "HTTP/1.1 100 Continue\r\n\r\n".repeat(3000)
    defer endless_hints.deinit()
    const large = "HTTP/1.1 200 OK\r\nContent-Length: 67108865\r\n\r\n"
    for reply in [long_head.as_view(), endless_hints.as_view(), large] {
        check_fails(get_reply(reply), HttpError.ResponseTooLarge)
    }

    let server = scripted(["HTTP/1.1 200 OK\r\n\r\n123"; 2])
    check(http_request("GET", server.url("")).max_body_size(3).send(), 200, "123")
    check_fails(http_request("GET", server.url("")).max_body_size(2).send(), ResponseTooLarge)
    server.finish("GET /|\nGET /|\n")
}

fn drip(listener: TcpListener) {
    let stream = listener.accept().unwrap()
    defer stream.close()
    let _ = stream.write("HTTP/1.1 200 OK\r\n\r\n")
    loop {
        if (stream.write("a").is_err()) return
        sleep_ms(2)
    }
}

test "the time limit is for the whole response" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    defer listener.close()
    let origin = origin_of(listener)
    defer origin.deinit()
    let dripper = spawn_thread(listener, drip).unwrap()
    check_fails(http_request("GET", origin.as_view()).timeout_ms(100).send(), HttpError.TimedOut)
    dripper.join()
    check_fails(http_request("GET", origin.as_view()).timeout_ms(10).send(), HttpError.TimedOut)
}

test "a bad request, and one for https, sends nothing" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    defer listener.close()
    let origin = origin_of(listener)
    defer origin.deinit()
    const url = origin.as_view()
    const changes = [
        ("http", "https", HttpError.TlsUnavailable),
        ("http", "HTTPS", HttpError.TlsUnavailable),
        ("http", "ftp", HttpError.UnsupportedScheme),
        ("http://", "", HttpError.InvalidUrl),
        ("127.0.0.1", "", HttpError.InvalidUrl),
        ("//", "//a\r\nb@", HttpError.InvalidUrl),
    ]
    for change in changes {
        let changed = url.replace(change.0, change.1)
        defer changed.deinit()
        check_fails(http_get(changed.as_view()), change.2)
    }
    check_fails(http_request("GET / HTTP/1.1\r\n", url).send(), HttpError.InvalidMethod)
    check_fails(http_request("GET", url).header("A", "b\r\nC: d").send(), HttpError.InvalidHeader)
    check_fails(http_request("GET", url).header("A\n", "b").send(), HttpError.InvalidHeader)
    check_fails(http_request("GET", url).header("", "b").send(), HttpError.InvalidHeader)
    listener.set_timeout(1)
    assert_eq(listener.accept().unwrap_err(), NetError.TimedOut, "no connection came")
}

test "a failure to connect says why" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    defer listener.close()
    let client = tcp_connect("127.0.0.1", listener.local_port()).unwrap()
    defer client.close()
    let server = listener.accept().unwrap()
    defer server.close()
    // Nothing listens on the port that our own client holds.
    let url: StringBuilder
    defer url.deinit()
    url.append_fmt("http://{}", server.peer_address())
    check_fails(http_get(url.as_view()), HttpError.Network(NetError.ConnectionRefused))
    assert_ne(HttpError.Status(404), HttpError.Status(500), "two statuses")
    assert_ne(
        HttpError.Network(NetError.IOError),
        HttpError.Saving(FileError.IOError),
        "two causes",
    )
}

test "redirects keep or change the method as RFC 9110 says" {
    let server = scripted([
        "HTTP/1.1 307 X\r\nLocation: b c\r\n\r\n",
        "HTTP/1.1 302 X\r\nLocation: ../d?e#f\r\nContent-Length: 999999999\r\n\r\n",
        OK,
        "HTTP/1.1 301 X\r\nLocation: /kept\r\n\r\n",
        "HTTP/1.1 303 X\r\nLocation: /seen\r\n\r\n",
        OK,
    ])
    const post = http_request("POST", server.url("/x/a")).header("Content-Type", "t").body("1")
    check(post.send(), 200, "ok")
    check(http_put(server.url("/"), "2"), 200, "ok")
    server.finish(
        "POST /x/a|Content-Type: t|Content-Length: 1|1\nPOST /x/b%20c|Content-Type: t|Content-Length: 1|1\nGET /d?e|\nPUT /|Content-Length: 1|2\nPUT /kept|Content-Length: 1|2\nGET /seen|\n",
    )
}

test "ten redirects are followed, and no more" {
    let replies = ["HTTP/1.1 308 X\r\nLocation: /\r\n\r\n"; 22]
    replies[10] = OK
    let server = scripted(replies)
    check(http_get(server.url("")), 200, "ok")
    check_fails(http_get(server.url("")), HttpError.TooManyRedirects)
    let requests = "GET /|\n".repeat(22)
    defer requests.deinit()
    server.finish(requests.as_view())
}

test "credentials stay with their server, and a redirect to https is not followed" {
    let other = scripted([OK; 2])
    let away: StringBuilder
    defer away.deinit()
    away.append_fmt("HTTP/1.1 302 X\r\nLocation: {}\r\n\r\n", other.url("/there"))
    let secure = away.as_view().replace("http:", "https:")
    defer secure.deinit()
    const near = "HTTP/1.1 302 X\r\nLocation: /near\r\n\r\n"
    let server = scripted([near, away.as_view(), away.as_view(), secure.as_view()])

    const request = http_request("GET", server.url("/"))
    check(
        request.header("authorization", "a").header("Cookie", "c").header("X", "x").send(),
        200,
        "ok",
    )
    let with_user = server.url("/").replace("//", "//Aladdin:open%20sesame@")
    defer with_user.deinit()
    check(http_get(with_user.as_view()), 200, "ok")
    check_fails(http_get(server.url("/")), HttpError.TlsUnavailable)
    other.finish("GET /there|X: x|\nGET /there|\n")
    server.finish(
        "GET /|authorization: a|Cookie: c|X: x|\nGET /near|authorization: a|Cookie: c|X: x|\nGET /|Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==|\nGET /|\n",
    )
}

#foreign fn symlink(target: &u8, link: &u8) i32

fn check_file(path: String, wanted: String) {
    let content = read_file(path).unwrap()
    defer content.deinit()
    assert_true(content == wanted, path)
}

test "a download replaces its file only when it is whole" {
    let folder = create_temp_dir().unwrap()
    defer folder.deinit()
    set_cwd(folder.as_view()).unwrap()
    const head = "HTTP/1.0 200 OK\r\n\r\n"
    let large = head.pad_end(head.len + 200_000, 'a')
    defer large.deinit()
    let server = scripted([large.as_view(), OK[..OK.len - 1], "HTTP/1.0 404 X\r\n\r\n", OK, OK, OK])

    assert_eq(download(server.url(""), "file").unwrap(), 200_000, "the size")
    check_fails(download(server.url(""), "file"), HttpError.TruncatedResponse)
    check_fails(download(server.url(""), "./file"), HttpError.Status(404))
    check_fails(download(server.url(""), "none/file"), HttpError.Saving(FileError.NotFound))
    check_fails(download(server.url(""), "."), HttpError.Saving(FileError.IOError))
    check_file("file", large.as_view()[head.len..])
    symlink("file".ptr, "link".ptr)
    assert_eq(http_request("GET", server.url("")).download("link").unwrap(), 2, "through a link")
    check_file("file", "ok")
    let requests = "GET /|\n".repeat(6)
    defer requests.deinit()
    server.finish(requests.as_view())

    remove_file("link").unwrap()
    remove_file("file").unwrap()
    remove_dir(folder.as_view()).expect("nothing else is left")
}
