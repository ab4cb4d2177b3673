// A double-ended queue in a ring buffer. Both ends grow and shrink in amortized constant time.

pub import std.allocator
import std.internal.show
import std.internal.storage

const FIRST_CAPACITY: usize = 4

/// `len` values from `head` on, wrapping at `cap`. A zeroed one is empty and ready for use.
pub struct Deque(T) {
    ptr: &T
    head: usize
    len: usize
    cap: usize
    allocator: &Allocator?
}

/// Gives copies of a deque's values, front to back.
pub struct DequeIterator(T) {
    deque: &Deque(T)
    index: usize
}

/// An empty deque with room for `capacity` values. The caller frees it with `deinit`.
pub fn deque(capacity: usize) Deque($T) {
    return deque(capacity, null)
}

/// An empty deque with room for `capacity` values. The caller frees it with `deinit`.
pub fn deque(capacity: usize, allocator: &Allocator?) Deque($T) {
    const ptr = allocate_array(allocator, T, capacity)
    return .{ ptr, head = 0, len = 0, cap = capacity, allocator }
}

/// Frees the memory, and leaves the deque empty and usable.
pub fn deinit(self: &Deque($T)) {
    free_array(self.allocator, self.ptr, self.cap)
    self.* = deque(0, self.allocator)
}

/// Removes every value and keeps the memory.
pub fn clear(self: &Deque($T)) {
    self.len = 0
}

/// The number of values.
pub fn len(self: Deque($T)) usize {
    return self.len
}

/// Whether there are no values.
pub fn is_empty(self: Deque($T)) bool {
    return self.len == 0
}

/// Adds `value` after the last.
pub fn push_back(self: &Deque($T), value: T) {
    if self.len == self.cap {
        grow_ring(self)
    }
    const slot = self.ptr + ring_position(self, self.len)
    self.len += 1
    slot.* = value
}

/// Adds `value` before the first.
pub fn push_front(self: &Deque($T), value: T) {
    if self.len == self.cap {
        grow_ring(self)
    }
    self.head = ring_position(self, self.cap - 1)
    self.len += 1
    (self.ptr + self.head).* = value
}

/// Removes the last value and returns it, or null.
pub fn pop_back(self: &Deque($T)) T? {
    if (self.len == 0) return null
    self.len -= 1
    return Some((self.ptr + ring_position(self, self.len)).*)
}

/// Removes the first value and returns it, or null.
pub fn pop_front(self: &Deque($T)) T? {
    if (self.len == 0) return null
    const slot = self.ptr + self.head
    self.head = ring_position(self, 1)
    self.len -= 1
    return Some(slot.*)
}

/// A copy of the last value, or null.
pub fn peek_back(self: Deque($T)) T? {
    if (self.len == 0) return null
    return Some((self.ptr + ring_position(&self, self.len - 1)).*)
}

/// A copy of the first value, or null.
pub fn peek_front(self: Deque($T)) T? {
    if (self.len == 0) return null
    return Some((self.ptr + self.head).*)
}

/// Iterates over copies of the values, front to back.
pub fn iter(self: &Deque($T)) DequeIterator(T) {
    return .{ deque = self, index = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &DequeIterator($T)) DequeIterator(T) {
    return it.*
}

/// A copy of the next value, or null at the end.
pub fn next(it: &DequeIterator($T)) T? {
    const index = it.index
    if (index >= it.deque.len) return null
    it.index = index + 1
    return Some((it.deque.ptr + ring_position(it.deque, index)).*)
}

// Where the value `index` places behind the head is stored.
fn ring_position(self: &Deque($T), index: usize) usize {
    const position = self.head + index
    return if position >= self.cap { position - self.cap } else { position }
}

// Doubles a full ring. The values that had wrapped around move up behind the others.
fn grow_ring(self: &Deque($T)) {
    const grown = grown_capacity(self.cap, FIRST_CAPACITY)
    self.ptr = grow_array(self.allocator, self.ptr, self.cap, grown)
    move_elements(self.ptr + self.cap, self.ptr, self.head)
    self.cap = grown
}

fn show_value(sink: &$S, value: &Deque($T)) {
    show_items(sink, value.iter(), "[", "]")
}
