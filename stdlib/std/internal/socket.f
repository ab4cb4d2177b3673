// The sockets under `std.net`, by descriptor. They never block, so every wait has a deadline.

import std.net
import std.time

#foreign fn flang_socket_connect(address: &SocketAddress) i32
#foreign fn flang_socket_error(socket: i32) i32
#foreign fn flang_socket_listen(address: &SocketAddress) i32
#foreign fn flang_socket_accept(listener: i32, peer: &SocketAddress) i32
#foreign fn flang_socket_receive(socket: i32, buf: &u8, len: usize) i64
#foreign fn flang_socket_send(socket: i32, data: &u8, len: usize) i64
#foreign fn flang_socket_shutdown(socket: i32, side: StreamSide) i32
#foreign fn flang_socket_wait(socket: i32, to_send: bool, millis: i32) bool

const NANOS_PER_MILLI: u64 = 1_000_000

// Linux numbers these alike on every supported processor.
const EPERM = 1
const EBADF = 9
const EAGAIN = 11
const ENOMEM = 12
const EACCES = 13
const EINVAL = 22
const ENFILE = 23
const EMFILE = 24
const EPIPE = 32
const EPROTO = 71
const EAFNOSUPPORT = 97
const EADDRINUSE = 98
const EADDRNOTAVAIL = 99
const ENETDOWN = 100
const ENETUNREACH = 101
const ECONNABORTED = 103
const ECONNRESET = 104
const ENOBUFS = 105
const ENOTCONN = 107
const ETIMEDOUT = 110
const ECONNREFUSED = 111
const EHOSTUNREACH = 113

/// The deadline that never comes. Any other is a time of `monotonic_ns`.
pub const NEVER: u64 = U64_MAX

/// The deadline in `millis` milliseconds, where 0 means no limit.
pub fn deadline_after(millis: u64) u64 {
    if (millis == 0) return NEVER
    return saturating_add(monotonic_ns(), checked_mul(millis, NANOS_PER_MILLI) ?? NEVER)
}

/// A result of the runtime, which is a negated `errno` if it is a failure.
pub fn net_outcome(status: $T) Result(T, NetError) {
    return if status < 0 { Err(net_error(-status as i32)) } else { Ok(status) }
}

/// Waits until the socket can receive or, if `to_send`, send. False if the deadline comes first.
pub fn wait_for_socket(socket: i32, to_send: bool, deadline: u64) bool {
    loop {
        const left = saturating_sub(deadline, monotonic_ns())
        if (left == 0) return false
        const millis = min(left / NANOS_PER_MILLI + 1, I32_MAX as u64)
        if (flang_socket_wait(socket, to_send, millis as i32)) return true
    }
}

/// A socket that is connected to `address`.
pub fn connect_socket(address: SocketAddress, deadline: u64) Result(TcpStream, NetError) {
    const socket = flang_socket_connect(&address)
    if (socket < 0) return Err(net_error(-socket))
    let stream = stream_of(socket, address)
    const is_settled = wait_for_socket(socket, true, deadline)
    const status = if is_settled { flang_socket_error(socket) } else { -ETIMEDOUT }
    if (status == 0) return Ok(stream)
    let _ = stream.close()
    return Err(net_error(-status))
}

/// A socket that listens on `address`, whose port becomes the one that was picked.
pub fn listen_socket(address: &SocketAddress) Result(i32, NetError) {
    return net_outcome(flang_socket_listen(address))
}

/// A connection that has arrived, or null if there is none now.
pub fn accept_now(listener: i32) Result(TcpStream?, NetError) {
    let peer: SocketAddress
    const socket = flang_socket_accept(listener, &peer)
    if (socket >= 0) return Ok(stream_of(socket, peer))
    const error = net_error(-socket)
    // Linux reports here what has gone wrong with the new connection, which is then just gone.
    const is_gone = [ECONNABORTED, EPROTO].contains(-socket) or error == NetError.Unreachable
    return if -socket == EAGAIN or is_gone { Ok(null) } else { Err(error) }
}

/// Reads what has arrived, and gives the count: 0 at the end, and null if there is nothing now.
pub fn receive_now(socket: i32, buf: u8[]) Result(usize?, NetError) {
    return count_of(flang_socket_receive(socket, buf.ptr, buf.len))
}

/// Sends what there is room for, and gives the count, or null if there is no room now.
pub fn send_now(socket: i32, data: u8[]) Result(usize?, NetError) {
    return count_of(flang_socket_send(socket, data.ptr, data.len))
}

/// Waits for some bytes, and gives their count: 0 at the end.
pub fn receive_some(socket: i32, buf: u8[], deadline: u64) Result(usize, NetError) {
    return transfer(socket, buf, false, deadline)
}

/// Waits for room, sends some of `data`, and gives the count.
pub fn send_some(socket: i32, data: u8[], deadline: u64) Result(usize, NetError) {
    return transfer(socket, data, true, deadline)
}

/// Ends one or both directions, which wakes whoever waits on them.
pub fn shut_down_socket(socket: i32, side: StreamSide) Result((), NetError) {
    const status = flang_socket_shutdown(socket, side)
    return if status < 0 { Err(net_error(-status)) } else { Ok(()) }
}

fn stream_of(socket: i32, peer: SocketAddress) TcpStream {
    return .{ fd = socket, peer, timeout_ms = 0, first_error = null }
}

fn transfer(socket: i32, bytes: u8[], to_send: bool, deadline: u64) Result(usize, NetError) {
    loop {
        const moved = if to_send { send_now(socket, bytes) } else { receive_now(socket, bytes) }
        moved match {
            Ok(Some(count)) => return Ok(count),
            Ok(None) => {},
            Err(e) => return Err(e)
        }
        if (!wait_for_socket(socket, to_send, deadline)) return Err(NetError.TimedOut)
    }
}

fn count_of(status: i64) Result(usize?, NetError) {
    if (status >= 0) return Ok(status as usize)
    return if -status == EAGAIN { Ok(null) } else { Err(net_error(-status as i32)) }
}

fn net_error(errno: i32) NetError {
    if (errno == ECONNREFUSED) return NetError.ConnectionRefused
    if (errno == ETIMEDOUT) return NetError.TimedOut
    if (errno == EADDRINUSE) return NetError.AddressInUse
    if (errno == EINVAL) return NetError.InvalidAddress
    if (errno == EBADF) return NetError.SocketClosed
    if ([EPIPE, ECONNRESET, ECONNABORTED, ENOTCONN].contains(errno))
        return NetError.ConnectionClosed
    if ([EADDRNOTAVAIL, EAFNOSUPPORT].contains(errno)) return NetError.AddressNotAvailable
    if ([ENETDOWN, ENETUNREACH, EHOSTUNREACH].contains(errno)) return NetError.Unreachable
    if ([EACCES, EPERM].contains(errno)) return NetError.PermissionDenied
    if ([EMFILE, ENFILE, ENOMEM, ENOBUFS].contains(errno)) return NetError.OutOfResources
    return NetError.IOError
}
