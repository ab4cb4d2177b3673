// The bytes that a connection has received and not yet used.

import std.string_builder

/// Zeroed, it is empty. Free it with `deinit`.
pub struct Inbox {
    bytes: StringBuilder
    used: usize
}

/// A view of the bytes that wait, valid until `room` or `deinit`.
pub fn unread(inbox: &Inbox) String {
    return inbox.bytes.as_view()[inbox.used..]
}

/// Marks the first `count` unread bytes as used.
pub fn consume(inbox: &Inbox, count: usize) {
    inbox.used += count
}

/// Space for `wanted` or more new bytes. Receive into it, then `commit`.
pub fn room(inbox: &Inbox, wanted: usize) u8[] {
    if inbox.used > 0 {
        const unread = inbox.unread()
        memmove(inbox.bytes.ptr, unread.ptr, unread.len)
        inbox.bytes.truncate(unread.len)
        inbox.used = 0
    }
    inbox.bytes.ensure_capacity(inbox.bytes.len + wanted)
    return inbox.bytes.unwritten_buf()
}

/// Adds the first `count` bytes of `room` to the unread ones.
pub fn commit(inbox: &Inbox, count: usize) {
    inbox.bytes.commit(count)
}

/// Frees the memory and leaves the inbox empty.
pub fn deinit(inbox: &Inbox) {
    inbox.bytes.deinit()
    inbox.used = 0
}
