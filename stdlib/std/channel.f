// A bounded queue between threads, with any number of senders and receivers. Each item arrives
// once, and the items of one sender arrive in its order.

pub import std.allocator
import std.deque
import std.sync
import std.time

const NANOS_PER_MILLI: u64 = 1_000_000

/// A handle to a channel; its copies all mean the same one. Using a zeroed or freed handle panics.
pub struct Channel(T) {
    state: &ChannelState(T)?
}

/// Receives until its channel is closed and empty.
pub struct ChannelIterator(T) {
    channel: Channel(T)
}

struct ChannelState(T) {
    guard: Mutex
    has_room: Condvar
    has_item: Condvar
    items: Deque(T)
    is_closed: bool
}

/// An open channel that holds up to `capacity` items, for the caller to `deinit`. Panics on 0.
pub #caller fn channel(capacity: usize) Channel($T) {
    return channel(capacity, null)
}

/// An open channel that holds up to `capacity` items, for the caller to `deinit`. Panics on 0.
pub #caller fn channel(capacity: usize, allocator: &Allocator?) Channel($T) {
    if capacity == 0 {
        panic("channel capacity is zero")
    }
    const state = ChannelState(T) {
        guard = mutex(allocator),
        has_room = condvar(allocator),
        has_item = condvar(allocator),
        items = deque(capacity, allocator),
        is_closed = false,
    }
    return .{ state = or_global(allocator).box(state) }
}

/// Frees the channel, once no thread uses it. Items still in it are dropped, not freed.
pub fn deinit(self: &Channel($T)) {
    const state = self.state ?? { return }
    self.state = null
    state.has_item.deinit()
    state.has_room.deinit()
    state.guard.deinit()
    state.items.deinit()
    or_global(state.items.allocator).delete(state)
}

/// Refuses further items and wakes every waiting thread. What was sent can still be received.
pub #caller fn close(self: Channel($T)) {
    const state = lock_channel(self)
    defer state.guard.unlock()
    state.is_closed = true
    state.has_room.notify_all()
    state.has_item.notify_all()
}

/// Waits for room and adds a copy of `item`. False, with nothing sent, once the channel is closed.
pub #caller fn send(self: Channel($T), item: T) bool {
    const state = lock_channel(self)
    defer state.guard.unlock()
    loop {
        if (offer_item(state, item)) return true
        if (state.is_closed) return false
        state.has_room.wait(state.guard)
    }
}

/// As `send`, but false at once if the channel is full.
pub #caller fn try_send(self: Channel($T), item: T) bool {
    const state = lock_channel(self)
    defer state.guard.unlock()
    return offer_item(state, item)
}

/// Waits for the oldest item and takes it. Null once the channel is closed and empty.
pub #caller fn receive(self: Channel($T)) T? {
    const state = lock_channel(self)
    defer state.guard.unlock()
    loop {
        if (state.items.len > 0 or state.is_closed) return take_oldest_item(state)
        state.has_item.wait(state.guard)
    }
}

/// As `receive`, but null at once if the channel is empty.
pub #caller fn try_receive(self: Channel($T)) T? {
    const state = lock_channel(self)
    defer state.guard.unlock()
    return take_oldest_item(state)
}

/// As `receive`, but null if no item comes within `millis` milliseconds.
pub #caller fn receive_timeout(self: Channel($T), millis: u64) T? {
    const start = monotonic_ns()
    const state = lock_channel(self)
    defer state.guard.unlock()
    loop {
        const left = saturating_sub(millis, elapsed_ns(start) / NANOS_PER_MILLI)
        if (state.items.len > 0 or state.is_closed or left == 0) return take_oldest_item(state)
        state.has_item.wait_timeout(state.guard, left)
    }
}

/// Iterates by `receive`, so a loop ends once the channel is closed and empty.
pub fn iter(self: &Channel($T)) ChannelIterator(T) {
    return .{ channel = self.* }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &ChannelIterator($T)) ChannelIterator(T) {
    return it.*
}

/// Waits for the next item. Null once the channel is closed and empty.
pub fn next(it: &ChannelIterator($T)) T? {
    return it.channel.receive()
}

#caller fn lock_channel(handle: Channel($T)) &ChannelState(T) {
    const state = handle.state ?? panic("this Channel is zeroed or freed")
    state.guard.lock()
    return state
}

fn offer_item(state: &ChannelState($T), item: T) bool {
    if (state.is_closed or state.items.len == state.items.cap) return false
    state.items.push_back(item)
    state.has_item.notify_one()
    return true
}

fn take_oldest_item(state: &ChannelState($T)) T? {
    if state.items.len > 0 {
        state.has_room.notify_one()
    }
    return state.items.pop_front()
}
