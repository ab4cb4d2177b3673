// A last-in, first-out stack.

pub import std.allocator
import std.internal.show
import std.list

/// A stack of values. A zeroed one is empty and uses the global allocator.
pub struct Stack(T) {
    items: List(T)
}

/// An empty stack with room for `capacity` values. The caller frees it with `deinit`.
pub fn stack(capacity: usize) Stack($T) {
    return .{ items = list_with_capacity(capacity, null) }
}

/// An empty stack with room for `capacity` values. The caller frees it with `deinit`.
pub fn stack(capacity: usize, allocator: &Allocator?) Stack($T) {
    return .{ items = list_with_capacity(capacity, allocator) }
}

/// Frees the memory, and leaves the stack empty and usable.
pub fn deinit(self: &Stack($T)) {
    self.items.deinit()
}

/// Removes every value and keeps the memory.
pub fn clear(self: &Stack($T)) {
    self.items.clear()
}

/// The number of values.
pub fn len(self: Stack($T)) usize {
    return self.items.len
}

/// Whether there are no values.
pub fn is_empty(self: Stack($T)) bool {
    return self.items.len == 0
}

/// Puts `value` on top, in amortized constant time.
pub fn push(self: &Stack($T), value: T) {
    self.items.push(value)
}

/// Removes the top value and returns it, or null.
pub fn pop(self: &Stack($T)) T? {
    return self.items.pop()
}

/// A copy of the top value, or null.
pub fn peek(self: Stack($T)) T? {
    return self.items.last()
}

/// The top value itself, valid until the next `push`; or null.
pub fn peek_ref(self: Stack($T)) &T? {
    if (self.items.len == 0) return null
    return self.items.get_ref(self.items.len - 1)
}

/// A view of the values from bottom to top, valid until the next `push`.
pub fn as_slice(self: Stack($T)) T[] {
    return self.items.as_slice()
}

fn show_value(sink: &$S, value: &Stack($T)) {
    show_items(sink, value.as_slice(), "[", "]")
}
