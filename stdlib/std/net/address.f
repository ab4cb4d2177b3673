// The part of `std.net` that names machines: IPv4 and IPv6 addresses, and looking up a host.

import std.internal.os
import std.internal.socket
import std.list
import std.net
import std.string_builder

#foreign fn flang_resolve(host: &u8, found: &IpAddress, room: usize) i32
#foreign fn inet_ntop(family: i32, bytes: &u8, text: &u8, size: u32) &u8

const MAX_ADDRESSES = 64
const LONGEST_ADDRESS_TEXT = 46
// The same on every supported Linux.
const AF_INET = 2
const AF_INET6 = 10

/// An IP address in network order; one of IPv4 takes the first four bytes. `scope_id` is the
/// interface of a link-local IPv6 address, and else 0.
pub struct IpAddress {
    bytes: [u8; 16]
    is_v6: bool
    scope_id: u32
}

/// One end of a connection.
pub struct SocketAddress {
    ip: IpAddress
    port: u16
}

/// The addresses of a host name, or of an address in text, best first. The caller owns the list.
pub fn resolve(host: String) Result(List(IpAddress), NetError) {
    return resolve(host, null)
}

/// The same, in memory from `allocator`. The caller owns the list.
pub fn resolve(host: String, allocator: &Allocator?) Result(List(IpAddress), NetError) {
    if (host.len == 0) return Err(NetError.InvalidAddress)
    let c_host = c_string(host) ?? { return Err(NetError.InvalidAddress) }
    defer c_host.deinit()
    let found: [IpAddress; MAX_ADDRESSES]
    const count = net_outcome(flang_resolve(c_host.ptr, found, found.len)) match {
        Ok(count) => count,
        Err(e) => return Err(e)
    }
    return if count == 0 { Err(NetError.HostNotFound) } else { Ok(list(found[..count], allocator)) }
}

/// Whether both are the same address.
pub fn op_eq(a: IpAddress, b: IpAddress) bool {
    return a.is_v6 == b.is_v6 and a.scope_id == b.scope_id and a.bytes[..] == b.bytes[..]
}

/// Appends `127.0.0.1` or `::1`, which `tcp_connect` takes as a host. It takes no spec.
pub fn format(ip: IpAddress, sb: &StringBuilder, _: String) {
    let text: [u8; LONGEST_ADDRESS_TEXT]
    const family = if ip.is_v6 { AF_INET6 } else { AF_INET }
    sb.append(view_of_c_string(inet_ntop(family, ip.bytes, text, LONGEST_ADDRESS_TEXT)))
    if ip.scope_id != 0 {
        sb.append("%")
        sb.append(ip.scope_id)
    }
}

/// Appends `127.0.0.1:80` or `[::1]:80`. It takes no spec.
pub fn format(address: SocketAddress, sb: &StringBuilder, _: String) {
    sb.append(if address.ip.is_v6 { "[" } else { "" })
    sb.append(address.ip)
    sb.append(if address.ip.is_v6 { "]:" } else { ":" })
    sb.append(address.port)
}
