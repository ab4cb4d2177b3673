//! Looks up hosts, and converts between the library's addresses and the system's.

use core::ffi::{c_char, c_int};
use core::net::{Ipv4Addr, Ipv6Addr};
use core::{iter, mem, ptr};

use flang_support::errno;

/// `IpAddress` in `std.net`. An IPv4 address takes the first four bytes.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Ip {
    bytes: [u8; 16],
    pub is_v6: bool,
    scope_id: u32,
}

/// `SocketAddress` in `std.net`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Address {
    pub ip: Ip,
    port: u16,
}

/// A `sockaddr` of either family. Both start with the family, and any bytes are valid for both.
#[repr(C)]
pub union Native {
    v4: libc::sockaddr_in,
    v6: libc::sockaddr_in6,
}

impl Native {
    pub const SIZE: libc::socklen_t = size_of::<Native>() as libc::socklen_t;

    pub fn zeroed() -> Native {
        // SAFETY: it is plain data.
        unsafe { mem::zeroed() }
    }

    pub fn as_ptr(&mut self) -> *mut libc::sockaddr {
        ptr::from_mut(self).cast()
    }
}

impl From<Address> for Native {
    fn from(Address { ip, port }: Address) -> Native {
        let mut native = Native::zeroed();
        if ip.is_v6 {
            native.v6.sin6_family = libc::AF_INET6 as libc::sa_family_t;
            native.v6.sin6_port = port.to_be();
            native.v6.sin6_addr.s6_addr = ip.bytes;
            native.v6.sin6_scope_id = ip.scope_id;
        } else {
            let [a, b, c, d, ..] = ip.bytes;
            native.v4.sin_family = libc::AF_INET as libc::sa_family_t;
            native.v4.sin_port = port.to_be();
            native.v4.sin_addr.s_addr = u32::from_ne_bytes([a, b, c, d]);
        }
        native
    }
}

impl From<Native> for Address {
    fn from(native: Native) -> Address {
        // SAFETY: every `Native` starts zeroed, so all of it is initialized.
        let (v4, v6) = unsafe { (native.v4, native.v6) };
        let mut bytes = v6.sin6_addr.s6_addr;
        // A listener on `::` sees its IPv4 peers as `::ffff:a.b.c.d`.
        let short = match c_int::from(v4.sin_family) {
            libc::AF_INET6 => Ipv6Addr::from(bytes).to_ipv4_mapped(),
            _ => Some(Ipv4Addr::from(v4.sin_addr.s_addr.to_ne_bytes())),
        };
        if let Some(short) = short {
            bytes = (u128::from(short.to_bits()) << 96).to_be_bytes();
        }
        let ip = Ip { bytes, is_v6: short.is_none(), scope_id: v6.sin6_scope_id };
        Address { ip, port: u16::from_be(v4.sin_port) }
    }
}

/// Writes up to `room` addresses of `host`, best first, and gives their count: 0 if it is unknown.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_resolve(host: *const c_char, found: *mut Ip, room: usize) -> c_int {
    // SAFETY: the caller passes a C string and an array. The list is the system's until it is freed.
    unsafe {
        let hints = libc::addrinfo { ai_socktype: libc::SOCK_STREAM, ..mem::zeroed() };
        let mut list = ptr::null_mut();
        match libc::getaddrinfo(host, ptr::null(), &raw const hints, &raw mut list) {
            0 => {}
            libc::EAI_SYSTEM => return -errno(),
            libc::EAI_MEMORY => return -libc::ENOMEM,
            _ => return 0,
        }
        let mut count = 0;
        for entry in iter::successors(list.as_ref(), |entry| entry.ai_next.as_ref()).take(room) {
            let mut native = Native::zeroed();
            let length = entry.ai_addrlen.min(Native::SIZE) as usize;
            native.as_ptr().cast::<u8>().copy_from(entry.ai_addr.cast(), length);
            found.add(count).write(Address::from(native).ip);
            count += 1;
        }
        libc::freeaddrinfo(list);
        count as c_int
    }
}
