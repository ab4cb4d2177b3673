//! TCP sockets. None of them blocks: the library waits with `flang_socket_wait`.

use core::ffi::{c_int, c_void};

use crate::address::{Address, Native};
use crate::outcome;

const FLAGS: c_int = libc::SOCK_NONBLOCK | libc::SOCK_CLOEXEC;
const OPTION_SIZE: libc::socklen_t = size_of::<c_int>() as libc::socklen_t;

/// For the options that a socket works without.
fn try_option(socket: c_int, level: c_int, name: c_int, value: c_int) {
    // SAFETY: the pointer and size are the value's.
    unsafe { libc::setsockopt(socket, level, name, (&raw const value).cast(), OPTION_SIZE) };
}

/// A new socket on which `set_up` has succeeded.
fn open(address: &Address, set_up: impl FnOnce(c_int, *mut libc::sockaddr) -> c_int) -> c_int {
    let family = if address.ip.is_v6 { libc::AF_INET6 } else { libc::AF_INET };
    // SAFETY: the call takes no pointers.
    let socket = outcome(unsafe { libc::socket(family, libc::SOCK_STREAM | FLAGS, 0) });
    if socket < 0 {
        return socket;
    }
    // Accepted sockets inherit this. Without it, a second small write waits 40 ms for an `ACK`.
    try_option(socket, libc::IPPROTO_TCP, libc::TCP_NODELAY, 1);
    let status = set_up(socket, Native::from(*address).as_ptr());
    if status < 0 {
        // SAFETY: nothing else holds the descriptor.
        unsafe { libc::close(socket) };
        return status;
    }
    socket
}

/// A socket that has begun to connect. Once it can be written, `flang_socket_error` has the result.
#[unsafe(no_mangle)]
extern "C" fn flang_socket_connect(address: &Address) -> c_int {
    open(address, |socket, native| {
        // SAFETY: the address has this size.
        let status = outcome(unsafe { libc::connect(socket, native, Native::SIZE) });
        if status == -libc::EINPROGRESS { 0 } else { status }
    })
}

#[unsafe(no_mangle)]
extern "C" fn flang_socket_error(socket: c_int) -> c_int {
    let (mut error, mut size): (c_int, _) = (0, OPTION_SIZE);
    let value = (&raw mut error).cast();
    // SAFETY: the pointer and size are those of `error`.
    let status =
        unsafe { libc::getsockopt(socket, libc::SOL_SOCKET, libc::SO_ERROR, value, &raw mut size) };
    if status < 0 { outcome(status) } else { -error }
}

/// A listening socket. `address` gets the port that the system picked.
#[unsafe(no_mangle)]
extern "C" fn flang_socket_listen(address: &mut Address) -> c_int {
    let (mut bound, mut size) = (Native::zeroed(), Native::SIZE);
    let socket = open(address, |socket, native| {
        try_option(socket, libc::SOL_SOCKET, libc::SO_REUSEADDR, 1);
        try_option(socket, libc::IPPROTO_IPV6, libc::IPV6_V6ONLY, 0);
        // SAFETY: both addresses have this size.
        let is_listening = unsafe {
            libc::bind(socket, native, Native::SIZE) == 0
                && libc::listen(socket, libc::SOMAXCONN) == 0
                && libc::getsockname(socket, bound.as_ptr(), &raw mut size) == 0
        };
        outcome(if is_listening { 0 } else { -1 })
    });
    *address = bound.into();
    socket
}

#[unsafe(no_mangle)]
extern "C" fn flang_socket_accept(listener: c_int, peer: &mut Address) -> c_int {
    let (mut native, mut size) = (Native::zeroed(), Native::SIZE);
    // SAFETY: the address has this size.
    let socket = outcome(unsafe { libc::accept4(listener, native.as_ptr(), &raw mut size, FLAGS) });
    *peer = native.into();
    socket
}

#[unsafe(no_mangle)]
unsafe extern "C" fn flang_socket_receive(socket: c_int, start: *mut c_void, length: usize) -> i64 {
    // SAFETY: the caller passes a slice.
    outcome(unsafe { libc::recv(socket, start, length, 0) } as i64)
}

/// A closed peer gives `EPIPE`, and no signal.
#[unsafe(no_mangle)]
unsafe extern "C" fn flang_socket_send(socket: c_int, start: *const c_void, length: usize) -> i64 {
    // SAFETY: the caller passes a slice.
    outcome(unsafe { libc::send(socket, start, length, libc::MSG_NOSIGNAL) } as i64)
}

/// `side` is the tag of the library's `StreamSide`.
#[unsafe(no_mangle)]
extern "C" fn flang_socket_shutdown(socket: c_int, side: i32) -> c_int {
    let how = match side {
        0 => libc::SHUT_RD,
        1 => libc::SHUT_WR,
        _ => libc::SHUT_RDWR,
    };
    // SAFETY: the call takes no pointers.
    outcome(unsafe { libc::shutdown(socket, how) })
}

/// Whether the socket became ready, or failed, before the time ran out or a signal came.
#[unsafe(no_mangle)]
extern "C" fn flang_socket_wait(socket: c_int, to_send: bool, millis: c_int) -> bool {
    let events = if to_send { libc::POLLOUT } else { libc::POLLIN };
    let mut entry = libc::pollfd { fd: socket, events, revents: 0 };
    // SAFETY: there is one entry.
    unsafe { libc::poll(&raw mut entry, 1, millis) > 0 }
}

/// How many descriptors this process may have open.
#[unsafe(no_mangle)]
extern "C" fn flang_descriptor_limit() -> u64 {
    let mut limit = libc::rlimit { rlim_cur: u64::MAX, rlim_max: u64::MAX };
    // SAFETY: the pointer comes from a reference.
    unsafe { libc::getrlimit(libc::RLIMIT_NOFILE, &raw mut limit) };
    limit.rlim_cur
}
