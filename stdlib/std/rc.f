// Shared ownership by counting references: `Rc` within one thread, `Arc` across threads.
//
// Assigning a handle does not count. Each owner takes its own by `clone`, and gives it up by
// `deinit`. The last one frees the value, after calling the value's own `deinit` if it has one.

pub import std.allocator
import std.atomic

/// A counted handle to a shared value, for one thread. A zeroed one is released.
pub struct Rc(T) {
    shared: &Counted(T, usize)?
}

/// A counted handle to a shared value, for any thread. Only the count is synchronized.
pub struct Arc(T) {
    shared: &Counted(T, Atomic(usize))?
}

struct Counted(T, N) {
    count: N
    allocator: &Allocator?
    value: T
}

/// The first handle to an allocated copy of `value`. The caller releases it with `deinit`.
pub fn rc(value: $T) Rc(T) {
    return rc(value, null)
}

/// The first handle to an allocated copy of `value`. The caller releases it with `deinit`.
pub fn rc(value: $T, allocator: &Allocator?) Rc(T) {
    const counted = Counted(T, usize) { count = 1, allocator, value }
    return .{ shared = or_global(allocator).box(counted) }
}

/// Another handle to the same value, to be released by itself. Panics if this one is released.
pub #caller fn clone(self: Rc($T)) Rc(T) {
    const shared = self.shared ?? panic("this Rc is released")
    shared.count += 1
    return self
}

/// The shared value, valid while any handle is. Panics if this one is released.
pub #caller fn get(self: Rc($T)) &T {
    const shared = self.shared ?? panic("this Rc is released")
    return &shared.value
}

/// The number of handles to the value; 0 if this one is released.
pub fn ref_count(self: Rc($T)) usize {
    const shared = self.shared ?? { return 0 }
    return shared.count
}

/// Whether this handle has been released.
pub fn is_released(self: Rc($T)) bool {
    return self.shared == null
}

/// Releases this handle, and frees the value if it was the last. A second call does nothing.
pub fn deinit(self: &Rc($T)) {
    const shared = self.shared ?? { return }
    self.shared = null
    shared.count -= 1
    if shared.count == 0 {
        destroy_counted(shared)
    }
}

/// The first handle to an allocated copy of `value`. The caller releases it with `deinit`.
pub fn arc(value: $T) Arc(T) {
    return arc(value, null)
}

/// The first handle to an allocated copy of `value`. The caller releases it with `deinit`.
pub fn arc(value: $T, allocator: &Allocator?) Arc(T) {
    const counted = Counted(T, Atomic(usize)) { count = atomic(1usize), allocator, value }
    return .{ shared = or_global(allocator).box(counted) }
}

/// Another handle to the same value, to be released by itself. Panics if this one is released.
pub #caller fn clone(self: Arc($T)) Arc(T) {
    const shared = self.shared ?? panic("this Arc is released")
    shared.count.fetch_add(1)
    return self
}

/// The shared value, valid while any handle is. Panics if this one is released.
pub #caller fn get(self: Arc($T)) &T {
    const shared = self.shared ?? panic("this Arc is released")
    return &shared.value
}

/// The number of handles to the value; 0 if this one is released.
pub fn ref_count(self: Arc($T)) usize {
    const shared = self.shared ?? { return 0 }
    return shared.count.load()
}

/// Whether this handle has been released.
pub fn is_released(self: Arc($T)) bool {
    return self.shared == null
}

/// Releases this handle, and frees the value if it was the last. A second call does nothing.
pub fn deinit(self: &Arc($T)) {
    const shared = self.shared ?? { return }
    self.shared = null
    if shared.count.fetch_sub(1) == 1 {
        destroy_counted(shared)
    }
}

fn destroy_counted(shared: &Counted($T, $N)) {
    deinit(&shared.value)
    or_global(shared.allocator).delete(shared)
}

// For the values that have nothing to free.
#fallback fn deinit(_: &$T) {}
