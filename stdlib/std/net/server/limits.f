// The part of `std.net.server` that says how much a server takes on.

import std.env

const LEAST_THREADS = 4

/// The limits for `serve`. Each setter gives a changed copy, so that calls chain.
pub struct ServerLimits {
    threads: usize
    max_connections: usize
    max_head_size: usize
    max_body_size: usize
    idle_timeout_ms: u64
    request_timeout_ms: u64
}

/// The limits that `serve` has unless it is given others.
pub fn server_limits() ServerLimits {
    return .{
        threads = max(cpu_count(), LEAST_THREADS),
        max_connections = 10_000,
        max_head_size = 16 << 10,
        max_body_size = 1 << 20,
        idle_timeout_ms = 60_000,
        request_timeout_ms = 30_000,
    }
}

/// How many handlers run at once. Panics on 0.
pub #caller fn threads(limits: ServerLimits, count: usize) ServerLimits {
    limits.threads = at_least_one(count)
    return limits
}

/// How many connections stay open. A new one then displaces the longest silent. Panics on 0.
pub #caller fn max_connections(limits: ServerLimits, count: usize) ServerLimits {
    limits.max_connections = at_least_one(count)
    return limits
}

/// The most bytes in a request's first line and headers together.
pub fn max_head_size(limits: ServerLimits, size: usize) ServerLimits {
    limits.max_head_size = size
    return limits
}

/// The most bytes in a request's body.
pub fn max_body_size(limits: ServerLimits, size: usize) ServerLimits {
    limits.max_body_size = size
    return limits
}

/// How long a client may wait to start a request, or to take more of a response. 0 is no limit.
pub fn idle_timeout_ms(limits: ServerLimits, millis: u64) ServerLimits {
    limits.idle_timeout_ms = millis
    return limits
}

/// How long a request may take to arrive, from its first byte to its last. 0 is no limit.
pub fn request_timeout_ms(limits: ServerLimits, millis: u64) ServerLimits {
    limits.request_timeout_ms = millis
    return limits
}

#caller fn at_least_one(count: usize) usize {
    if count == 0 {
        panic("a server needs at least one thread and one connection")
    }
    return count
}
