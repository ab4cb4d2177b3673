// A priority queue on a binary heap. The least value comes out first; equal ones in any order.

pub import std.allocator
import std.internal.order
import std.internal.order_if_any
import std.list

/// A priority queue. A zeroed one is empty, is ordered by `<` and uses the global allocator.
pub struct Heap(T) {
    items: List(T)
    // The order is not part of the type, so it is kept untyped, beside a function that knows its
    // type. A `push` or `pop` makes one indirect call, and `<` is inlined into that.
    order: [usize; 2]
    place: (fn(&Heap(T), usize, T))?
}

/// An empty heap ordered by `<`. The caller frees it with `deinit`.
pub fn heap() Heap($T) {
    return heap_in_order(T, Ascending {}, null)
}

/// An empty heap ordered by `<`. The caller frees it with `deinit`.
pub fn heap(allocator: &Allocator?) Heap($T) {
    return heap_in_order(T, Ascending {}, allocator)
}

/// An empty heap ordered by `cmp(a, b)`. The caller frees it with `deinit`.
pub fn heap(cmp: fn($T, T) Ord) Heap(T) {
    return heap_in_order(T, ByComparison { cmp }, null)
}

/// An empty heap ordered by `cmp(a, b)`. The caller frees it with `deinit`.
pub fn heap(cmp: fn($T, T) Ord, allocator: &Allocator?) Heap(T) {
    return heap_in_order(T, ByComparison { cmp }, allocator)
}

/// An empty heap ordered by `cmp(ctx, a, b)`, which `ctx` must outlive. The caller frees it.
pub fn heap(ctx: &$C, cmp: fn(&C, $T, T) Ord) Heap(T) {
    return heap_in_order(T, ByComparison { cmp = with_context(ctx, cmp) }, null)
}

/// An empty heap ordered by `cmp(ctx, a, b)`, which `ctx` must outlive. The caller frees it.
pub fn heap(ctx: &$C, cmp: fn(&C, $T, T) Ord, allocator: &Allocator?) Heap(T) {
    return heap_in_order(T, ByComparison { cmp = with_context(ctx, cmp) }, allocator)
}

/// Frees the memory, and leaves the heap empty and usable.
pub fn deinit(self: &Heap($T)) {
    self.items.deinit()
}

/// Removes every value and keeps the memory.
pub fn clear(self: &Heap($T)) {
    self.items.clear()
}

/// The number of values.
pub fn len(self: Heap($T)) usize {
    return self.items.len
}

/// Whether there are no values.
pub fn is_empty(self: Heap($T)) bool {
    return self.items.len == 0
}

/// A copy of the least value, or null.
pub fn peek(self: Heap($T)) T? {
    return self.items.first()
}

/// Adds `value`, in logarithmic time. Panics on a zeroed heap if `T` defines no order.
pub fn push(self: &Heap($T), value: T) {
    if self.place == null {
        self.* = heap_in_order(T, AscendingIfOrdered {}, null)
    }
    const place = self.place.value
    self.items.push(value)
    place(self, self.items.len - 1, value)
}

/// Removes the least value and returns it, in logarithmic time; or null.
pub fn pop(self: &Heap($T)) T? {
    const least = self.items.first()
    const last = self.items.pop() ?? { return null }
    if self.items.len > 0 {
        const place = self.place.value
        place(self, 0, last)
    }
    return least
}

// A `Heap(T)` seen with the type of its order.
struct OrderedHeap(T, O) {
    items: List(T)
    order: O
}

fn heap_in_order(_: Type($T), order: $O, allocator: &Allocator?) Heap(T) {
    let made: Heap(T)
    const ordered = &made as &OrderedHeap(T, O)
    ordered.* = .{ items = list_with_capacity(0, allocator), order }
    const place: fn(&OrderedHeap(T, O), usize, T) = place_in_heap
    made.place = place as &u8 as fn(&Heap(T), usize, T)
    return made
}

// Fills the hole at `hole` with `value`. The hole first sinks all the way, at one comparison a
// level, and the value then rises from there: usually not far, since it came from the bottom.
fn place_in_heap(self: &OrderedHeap($T, $O), hole: usize, value: T) {
    const items = self.items.ptr
    const len = self.items.len
    const order = self.order
    loop {
        let child = 2 * hole + 1
        if (child >= len) break
        if child + 1 < len {
            child += sorts_before(order, items + child + 1, items + child) as usize
        }
        (items + hole).* = (items + child).*
        hole = child
    }
    loop {
        if (hole == 0) break
        const parent = (hole - 1) / 2
        if (!sorts_before(order, &value, items + parent)) break
        (items + hole).* = (items + parent).*
        hole = parent
    }
    (items + hole).* = value
}
