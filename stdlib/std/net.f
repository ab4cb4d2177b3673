// TCP connections and listeners, over IPv4 and IPv6. A closed peer is an error, never a signal.
//
// A reader or writer cannot report a failure itself: reading ends, and writing drops its bytes.
// The stream keeps the first such error for `err` and `close`.

pub import std.io.reader
pub import std.list
pub import std.net.address
pub import std.result
pub import std.string_builder
import std.internal.os
import std.internal.socket
import std.time

const CLOSED = -1

/// Why a network operation failed. `ConnectionClosed` is the peer's doing, and `SocketClosed` ours.
pub enum NetError {
    InvalidAddress
    HostNotFound
    Unreachable
    ConnectionRefused
    ConnectionClosed
    SocketClosed
    TimedOut
    AddressInUse
    AddressNotAvailable
    PermissionDenied
    OutOfResources
    IOError
}

/// What `shutdown` ends.
pub enum StreamSide {
    Receiving
    Sending
    BothSides
}

/// A connection. A copy may go to another thread; `close` one of the copies.
pub struct TcpStream {
    fd: i32
    peer: SocketAddress
    timeout_ms: u64
    first_error: NetError?
}

/// A socket that takes connections. `close` one of its copies.
pub struct TcpListener {
    fd: i32
    address: SocketAddress
    timeout_ms: u64
}

/// What went wrong, in a few words.
pub fn message(e: NetError) String {
    return e match {
        InvalidAddress => "the address is not valid",
        HostNotFound => "the host was not found",
        Unreachable => "the host cannot be reached",
        ConnectionRefused => "the connection was refused",
        ConnectionClosed => "the connection is closed",
        SocketClosed => "the socket was used after `close`",
        TimedOut => "the time ran out",
        AddressInUse => "the address is already in use",
        AddressNotAvailable => "the address is not available on this machine",
        PermissionDenied => "permission denied",
        OutOfResources => "the system has no room for another socket or thread",
        IOError => "input/output error"
    }
}

/// Connects to the first of the host's addresses that answers. The caller closes the stream.
pub fn tcp_connect(host: String, port: u16) Result(TcpStream, NetError) {
    return tcp_connect(host, port, 0)
}

/// The same, within `timeout_ms` unless that is 0. The limit is for connecting only, and cannot
/// cut short the lookup of a name.
pub fn tcp_connect(host: String, port: u16, timeout_ms: u64) Result(TcpStream, NetError) {
    const deadline = deadline_after(timeout_ms)
    let ips = resolve(host) match {
        Ok(ips) => ips,
        Err(e) => return Err(e)
    }
    defer ips.deinit()
    let first_error: NetError? = null
    for index in 0..ips.len {
        // An address that stays silent must leave time for the others.
        const now = monotonic_ns()
        const share = saturating_sub(deadline, now) / (ips.len - index)
        connect_socket(SocketAddress { ip = ips[index], port }, now + share) match {
            Ok(stream) => return Ok(stream),
            Err(e) => first_error = more_telling(first_error, e)
        }
    }
    return Err(first_error.value)
}

/// Listens on the first of the host's addresses that this machine has. `0.0.0.0` is every IPv4
/// address, `::` every address, and port 0 any free port. The caller closes the listener.
pub fn tcp_listen(host: String, port: u16) Result(TcpListener, NetError) {
    let ips = resolve(host) match {
        Ok(ips) => ips,
        Err(e) => return Err(e)
    }
    defer ips.deinit()
    for ip in ips {
        let address = SocketAddress { ip, port }
        listen_socket(&address) match {
            Ok(fd) => return Ok(TcpListener { fd, address, timeout_ms = 0 }),
            Err(AddressNotAvailable) => {},
            Err(e) => return Err(e)
        }
    }
    return Err(NetError.AddressNotAvailable)
}

/// Waits for a connection, which the caller closes.
pub fn accept(listener: &TcpListener) Result(TcpStream, NetError) {
    const deadline = deadline_after(listener.timeout_ms)
    loop {
        accept_now(listener.fd) match {
            Ok(Some(stream)) => return Ok(stream),
            Ok(None) => {},
            Err(e) => return Err(e)
        }
        if (!wait_for_socket(listener.fd, false, deadline)) return Err(NetError.TimedOut)
    }
}

/// The port that it listens on.
pub fn local_port(listener: &TcpListener) u16 {
    return listener.address.port
}

/// Makes `accept` fail with `TimedOut` after `millis` milliseconds. 0, as at first, is no limit.
pub fn set_timeout(listener: &TcpListener, millis: u64) {
    listener.timeout_ms = millis
}

/// Stops listening. No thread may still wait in `accept` or `serve`.
pub fn close(listener: &TcpListener) {
    let _ = close_descriptor(listener.fd)
    listener.fd = CLOSED
}

/// Waits for up to `buf.len` bytes, and gives the count: 0 once the peer has sent everything.
pub fn read(stream: &TcpStream, buf: u8[]) Result(usize, NetError) {
    if (buf.len == 0) return Ok(0)
    return receive_some(stream.fd, buf, deadline_after(stream.timeout_ms))
}

/// Sends all of `data`, with no buffering. After a failure, a part of it may have been sent.
pub fn write(stream: &TcpStream, data: u8[]) Result((), NetError) {
    loop {
        if (data.len == 0) return Ok(())
        send_some(stream.fd, data, deadline_after(stream.timeout_ms)) match {
            Ok(count) => data = data[count..],
            Err(e) => return Err(e)
        }
    }
}

/// Makes a read or write fail with `TimedOut` once it has moved no byte for `millis` milliseconds.
/// 0, as at first, is no limit.
pub fn set_timeout(stream: &TcpStream, millis: u64) {
    stream.timeout_ms = millis
}

/// Tells the peer that nothing more will be sent. The stream can still be read.
pub fn shutdown(stream: &TcpStream) Result((), NetError) {
    return stream.shutdown(StreamSide.Sending)
}

/// Ends receiving, sending or both. A thread that waits in `read` then gets 0.
pub fn shutdown(stream: &TcpStream, side: StreamSide) Result((), NetError) {
    return shut_down_socket(stream.fd, side)
}

/// The other end of the connection.
pub fn peer_address(stream: &TcpStream) SocketAddress {
    return stream.peer
}

/// A reader of the stream that buffers in `storage`, valid while both are.
pub fn reader(stream: &TcpStream, storage: u8[]) Reader {
    return reader(ReadFn { ctx = stream as &u8, read = read_from_stream }, storage)
}

/// A writer to the stream that buffers in `storage`, valid while both are.
pub fn writer(stream: &TcpStream, storage: u8[]) Writer {
    return writer(WriteFn { ctx = stream as &u8, write = write_to_stream }, storage)
}

/// The first error that a reader or writer of this stream met.
pub fn err(stream: &TcpStream) NetError? {
    return stream.first_error
}

/// Closes the stream, and fails if one of its readers or writers did. Flush writers first.
pub fn close(stream: &TcpStream) Result((), NetError) {
    const was_open = close_descriptor(stream.fd).is_ok()
    // The number may soon belong to another file, which a second close must not touch.
    stream.fd = CLOSED
    if (stream.first_error != null) return Err(stream.first_error.value)
    return if was_open { Ok(()) } else { Err(NetError.SocketClosed) }
}

// That this machine lacks one family of addresses says little about the host.
fn more_telling(earlier: NetError?, later: NetError) NetError {
    if (earlier == NetError.AddressNotAvailable or earlier == NetError.Unreachable) return later
    return earlier ?? later
}

fn read_from_stream(ctx: &u8, buf: u8[]) usize {
    const stream = ctx as &TcpStream
    return stream.read(buf) match {
        Ok(count) => count,
        Err(e) => {
            stream.first_error = stream.first_error ?? e
            0
        }
    }
}

fn write_to_stream(ctx: &u8, data: u8[]) usize {
    const stream = ctx as &TcpStream
    // Writing on after a failure would leave a hole in the middle of the output.
    if stream.first_error == null {
        stream.write(data) match {
            Ok(_) => {},
            Err(e) => stream.first_error = e
        }
    }
    return data.len
}
