// Answers each request with a few bytes, on the loopback port that it is given.

import std.conv
import std.net.server

fn hello(_: &HttpRequest) HttpResponse {
    return text_response("Hello, world!")
}

fn main(args: String[]) {
    let listener = tcp_listen("127.0.0.1", to_u64(args[1]).unwrap() as u16).unwrap()
    defer listener.close()
    let app = router()
    defer app.deinit()
    app.route("GET", "/", hello)
    app.serve(listener).unwrap()
}
