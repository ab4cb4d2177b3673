// Addresses and TCP, on loopback sockets that the tests open.

import std.net
import std.thread

fn check_text(value: $T, wanted: String) {
    let text: StringBuilder
    defer text.deinit()
    text.append(value)
    assert_eq(text.as_view(), wanted, wanted)
}

fn check_fails(result: Result($T, NetError), error: NetError) {
    assert_eq(result.unwrap_err(), error, error.message())
}

fn only_address(host: String) IpAddress {
    let ips = resolve(host, &test_allocator).unwrap()
    defer ips.deinit()
    assert_eq(ips.len, 1, host)
    return ips[0]
}

// A client and the server's end of its connection.
fn connected_pair(listen_host: String, connect_host: String) (TcpStream, TcpStream) {
    let listener = tcp_listen(listen_host, 0).unwrap()
    defer listener.close()
    assert_ne(listener.local_port(), 0, "the system picks a port")
    const client = tcp_connect(connect_host, listener.local_port()).unwrap()
    assert_eq(client.peer_address().port, listener.local_port(), "the peer's port")
    return (client, listener.accept().unwrap())
}

fn echo(stream: TcpStream) usize {
    defer stream.close()
    let storage: [u8; 1000]
    let no_storage: u8[]
    let input = stream.reader(storage)
    let output = stream.writer(no_storage)
    return input.copy(&output)
}

fn send_and_shut_down(job: (TcpStream, String)) {
    job.0.write(job.1).unwrap()
    job.0.shutdown().unwrap()
}

test "addresses are written as RFC 5952 says" {
    check_text(only_address("127.0.0.1"), "127.0.0.1")
    check_text(only_address("0:0:0:0:0:0:0:1"), "::1")
    check_text(only_address("2001:DB8:0:0:1:0:0:1"), "2001:db8::1:0:0:1")
    check_text(only_address("fe80::1%1"), "fe80::1%1")
    check_text(SocketAddress { ip = only_address("127.0.0.1"), port = 80 }, "127.0.0.1:80")
    check_text(SocketAddress { ip = only_address("::1"), port = 65_535 }, "[::1]:65535")
    assert_eq(only_address("::ffff:127.0.0.1"), only_address("127.0.0.1"), "a mapped address")
    assert_ne(only_address("0.0.0.0"), only_address("::"), "two families")
    assert_eq(check_leaks(), 0, "leaks")
}

test "a name is looked up, and a bad one is an error" {
    let ips = resolve("localhost").unwrap()
    defer ips.deinit()
    assert_true(ips.contains(only_address("127.0.0.1")), "localhost")
    check_fails(resolve(""), NetError.InvalidAddress)
    check_fails(tcp_connect("localhost\0", 1), NetError.InvalidAddress)
    check_fails(tcp_listen("", 0), NetError.InvalidAddress)
}

test "bytes go both ways over IPv4 and IPv6" {
    for host in ["127.0.0.1", "::1", "localhost"] {
        let pair = connected_pair(host, host)
        assert_eq(pair.0.peer_address().ip, pair.1.peer_address().ip, host)
        let buf: [u8; 16]
        pair.0.write("a\0b").unwrap()
        pair.0.shutdown().unwrap()
        assert_eq(pair.1.read(buf[..0]).unwrap(), 0, "no room")
        assert_eq(buf[..pair.1.read(buf).unwrap()] as String, "a\0b", "to the server")
        assert_eq(pair.1.read(buf).unwrap(), 0, "the end")
        pair.1.write("back").unwrap()
        assert_eq(buf[..pair.0.read(buf).unwrap()] as String, "back", "after shutdown")
        pair.0.close().unwrap()
        pair.1.close().unwrap()
    }
}

test "more than the system buffers arrives whole" {
    let pair = connected_pair("127.0.0.1", "127.0.0.1")
    let sent = "0123456789abcdef".repeat(500_000)
    defer sent.deinit()
    let echoer = spawn_thread(pair.1, echo).unwrap()
    let sender = spawn_thread((pair.0, sent.as_view()), send_and_shut_down).unwrap()
    let storage: [u8; 64]
    let received = pair.0.reader(storage).read_all()
    defer received.deinit()
    sender.join()
    assert_eq(echoer.join(), sent.len, "echoed")
    assert_true(received == sent, "the same bytes")
    pair.0.close().unwrap()
}

test "a closed peer is an error, and the writer keeps it" {
    let pair = connected_pair("127.0.0.1", "127.0.0.1")
    pair.1.close().unwrap()
    let storage: [u8; 4]
    let output = pair.0.writer(storage)
    loop {
        if (pair.0.err() != null) break
        output.write_str("into the void")
    }
    check_fails(pair.0.write("again"), NetError.ConnectionClosed)
    check_fails(pair.0.close(), NetError.ConnectionClosed)
}

test "waits end at their time limit" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    defer listener.close()
    listener.set_timeout(10)
    check_fails(listener.accept(), NetError.TimedOut)

    let client = tcp_connect("127.0.0.1", listener.local_port(), 60_000).unwrap()
    client.set_timeout(10)
    let buf: [u8; 65_536]
    check_fails(client.read(buf), NetError.TimedOut)
    loop {
        const written = client.write(buf)
        if (written.is_ok()) continue
        check_fails(written, NetError.TimedOut)
        break
    }
    assert_eq(client.err(), null, "only readers and writers leave errors")
    assert_eq(client.reader(buf).read_byte(), null, "a reader ends")
    assert_eq(client.err(), NetError.TimedOut, "and leaves the reason")

    client.shutdown(StreamSide.Receiving).unwrap()
    assert_eq(client.read(buf).unwrap(), 0, "nothing more is awaited")
    check_fails(client.close(), NetError.TimedOut)
}

test "a port that is taken or not listening, and a closed socket, are errors" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    check_fails(tcp_listen("127.0.0.1", listener.local_port()), NetError.AddressInUse)
    let client = tcp_connect("127.0.0.1", listener.local_port()).unwrap()
    let server = listener.accept().unwrap()
    // The client's own port is ours for as long as it is open, and nothing listens there.
    check_fails(tcp_connect("127.0.0.1", server.peer_address().port), NetError.ConnectionRefused)

    listener.close()
    check_fails(listener.accept(), NetError.SocketClosed)
    server.close().unwrap()
    client.close().unwrap()
    check_fails(client.write("late"), NetError.SocketClosed)
    check_fails(client.shutdown(), NetError.SocketClosed)
    check_fails(client.close(), NetError.SocketClosed)
}
