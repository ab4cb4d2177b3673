// The FLang side of `network.py`: each command is a small server or client on loopback.

import std.conv
import std.db.sqlite
import std.encoding.hex
import std.io
import std.net.http
import std.net.server

fn main(args: String[]) {
    const command = args[1]
    if command == "echo" {
        echo_one_connection(args[2])
    } else if command == "connect" {
        talk(args[2], to_u64(args[3]).unwrap() as u16)
    } else if command == "serve" {
        serve_until_told()
    } else if command == "fetch" {
        fetch(args[2], args[3])
    } else if command == "download" {
        println(download(args[2], args[3]).unwrap())
    } else if command == "insert" {
        insert_lines(args[2])
    } else if command == "select" {
        print_rows(args[2], args[3])
    } else {
        panic("no such command")
    }
}

fn listen(host: String) TcpListener {
    const listener = tcp_listen(host, 0).unwrap()
    eprintln_fmt("listening on {}", listener.address)
    return listener
}

fn echo_one_connection(host: String) {
    let stream = listen(host).accept().unwrap()
    let storage: [u8; 100]
    let received = stream.reader(storage).read_all()
    print_fmt("{}", stream.peer_address())
    stream.write(received.as_view()).unwrap()
    stream.close().unwrap()
}

fn talk(host: String, port: u16) {
    let stream = tcp_connect(host, port).unwrap()
    stream.write(read_stdin().unwrap().as_view()).unwrap()
    stream.shutdown().unwrap()
    let storage: [u8; 100]
    print(stream.reader(storage).read_all())
    stream.close().unwrap()
}

fn serve_until_told() {
    let app = router()
    defer app.deinit()
    app.route("POST", "/echo", echo)
    app.route("PUT", "/echo", echo)
    app.route("GET", "/pages/:name", page)
    app.route("GET", "/old", moved)
    app.route("POST", "/stop", &app, stop_serving)
    app.serve(listen("127.0.0.1"), server_limits().max_body_size(2 << 20)).unwrap()
}

fn echo(request: &HttpRequest) HttpResponse {
    return http_response(200, "application/octet-stream", request.body)
}

fn page(request: &HttpRequest) HttpResponse {
    let html: StringBuilder
    defer html.deinit()
    html.append_html_escaped(request.param("name").value)
    html.append("<br>")
    html.append_html_escaped(request.query("q") ?? "")
    return html_response(html.as_view())
}

fn moved(_: &HttpRequest) HttpResponse {
    return redirect("/pages/née")
}

fn stop_serving(app: &Router, _: &HttpRequest) HttpResponse {
    app.stop()
    return empty_response(204)
}

fn fetch(method: String, url: String) {
    const response = http_request(method, url).body(read_stdin().unwrap().as_view()).send().unwrap()
    println_fmt("{} {}", response.status, response.header("Content-Type"))
    print(response.body)
}

// Each line has an integer, and a text and a blob in hexadecimal.
fn insert_lines(path: String) {
    let db = sqlite_open(path).unwrap()
    defer db.close()
    db.execute("CREATE TABLE things (number, words, bytes, nothing_at_all)").unwrap()
    db.begin().unwrap()
    let insert = db.prepare("INSERT INTO things VALUES (?, ?, ?, ?)").unwrap()
    defer insert.deinit()
    for line in read_stdin().unwrap().as_view().lines() {
        const fields = line.split(b',')
        const words = hex_decode(fields[1]).unwrap().as_view()
        const bytes = hex_decode(fields[2]).unwrap().as_view()
        insert.bind([Int(to_i64(fields[0]).unwrap()), Text(words), Blob(bytes), Null]).unwrap()
        insert.step().unwrap()
    }
    db.commit().unwrap()
}

// Each value on a line, as its kind and its text in hexadecimal.
fn print_rows(path: String, sql: String) {
    let db = sqlite_open(path).unwrap()
    defer db.close()
    let rows = db.query(sql)
    defer rows.deinit()
    for row in rows {
        const kind = row.get_value(0) match {
            Null => "null",
            Int(_) => "integer",
            Text(_) => "text",
            Blob(_) => "blob"
        }
        println_fmt("{} {}", kind, hex_encode(row.get_text(0) ?? ""))
    }
    assert_true(rows.err() == null, "the query failed")
}
