//! A queue of ready sockets that several threads take from, on `epoll`. Each time that a socket is
//! watched, one thread gets its token, once.

use core::ffi::c_int;

use flang_support::errno;

use crate::outcome;

/// `EventQueue` in `std.internal.http.pool`.
#[repr(C)]
struct Queue {
    epoll: c_int,
    /// An `eventfd` with the token 0. It is never read, so once it is written it wakes everyone.
    end: c_int,
}

impl Queue {
    fn control(&self, operation: c_int, fd: c_int, events: c_int, token: u64) -> c_int {
        let mut event = libc::epoll_event { events: events as u32, u64: token };
        // SAFETY: the pointer comes from a reference.
        outcome(unsafe { libc::epoll_ctl(self.epoll, operation, fd, &raw mut event) })
    }
}

/// The caller closes the queue even if this fails.
#[unsafe(no_mangle)]
extern "C" fn flang_events_open(queue: &mut Queue) -> c_int {
    // SAFETY: the calls take no pointers.
    unsafe {
        queue.epoll = outcome(libc::epoll_create1(libc::EPOLL_CLOEXEC));
        queue.end = outcome(libc::eventfd(0, libc::EFD_CLOEXEC));
    }
    match queue.epoll.min(queue.end) {
        error @ ..0 => error,
        _ => queue.control(libc::EPOLL_CTL_ADD, queue.end, libc::EPOLLIN, 0),
    }
}

#[unsafe(no_mangle)]
extern "C" fn flang_events_watch(
    queue: &Queue,
    socket: c_int,
    is_new: bool,
    to_send: bool,
    token: u64,
) -> c_int {
    let operation = if is_new { libc::EPOLL_CTL_ADD } else { libc::EPOLL_CTL_MOD };
    let events = if to_send { libc::EPOLLOUT } else { libc::EPOLLIN };
    queue.control(operation, socket, events | libc::EPOLLONESHOT, token)
}

/// Waits for a ready socket and gives its token, or 0 once the queue has ended.
#[unsafe(no_mangle)]
extern "C" fn flang_events_next(queue: &Queue) -> u64 {
    let mut event = libc::epoll_event { events: 0, u64: 0 };
    // SAFETY: there is room for one event.
    while unsafe { libc::epoll_wait(queue.epoll, &raw mut event, 1, -1) } < 0
        && errno() == libc::EINTR
    {}
    event.u64
}

#[unsafe(no_mangle)]
extern "C" fn flang_events_end(queue: &Queue) {
    // SAFETY: the call takes no pointers.
    unsafe { libc::eventfd_write(queue.end, 1) };
}

#[unsafe(no_mangle)]
extern "C" fn flang_events_close(queue: &Queue) {
    for fd in [queue.epoll, queue.end].into_iter().filter(|fd| *fd >= 0) {
        // SAFETY: the queue owns its descriptors.
        unsafe { libc::close(fd) };
    }
}
