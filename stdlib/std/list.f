// A growable array. It owns its memory but not what its elements point to.

pub import std.allocator
pub import std.list.derive
pub import std.list.search
import std.internal.order
import std.internal.show
import std.internal.stable_sort
import std.internal.storage

const FIRST_CAPACITY: usize = 4

/// `len` elements in room for `cap`. A zeroed list is empty and uses the global allocator.
pub struct List(T) {
    ptr: &T
    len: usize
    cap: usize
    allocator: &Allocator?
}

/// Gives copies of a list's elements. It follows the list as that grows or shrinks.
pub struct ListIterator(T) {
    list: &List(T)
    index: usize
}

// Making and freeing

/// An empty list with room for `capacity` elements. The caller frees it with `deinit`.
pub fn list_with_capacity(capacity: usize, allocator: &Allocator?) List($T) {
    return .{ ptr = allocate_array(allocator, T, capacity), len = 0, cap = capacity, allocator }
}

/// An empty list with room for `capacity` elements. The caller frees it with `deinit`.
pub fn list(capacity: usize) List($T) {
    return list_with_capacity(capacity, null)
}

/// An empty list with room for `capacity` elements. The caller frees it with `deinit`.
pub fn list(capacity: usize, allocator: &Allocator?) List($T) {
    return list_with_capacity(capacity, allocator)
}

/// A list of copies of the elements. The caller frees it with `deinit`.
pub fn list(source: $T[]) List(T) {
    return list_copied_from(source, null)
}

/// A list of copies of the elements. The caller frees it with `deinit`.
pub fn list(source: $T[], allocator: &Allocator?) List(T) {
    return list_copied_from(source, allocator)
}

/// A copy of a list, on the global allocator. The caller frees it with `deinit`.
pub fn list(source: List($T)) List(T) {
    return list_copied_from(source.as_slice(), null)
}

/// A copy of a list. The caller frees it with `deinit`.
pub fn list(source: List($T), allocator: &Allocator?) List(T) {
    return list_copied_from(source.as_slice(), allocator)
}

/// Makes room for `capacity` elements in all, which may move them. Panics if there is no memory.
pub fn reserve(self: &List($T), capacity: usize) {
    if (capacity <= self.cap) return
    const grown = grown_capacity(self.cap, capacity)
    self.ptr = grow_array(self.allocator, self.ptr, self.cap, grown)
    self.cap = grown
}

/// Frees the memory, and leaves the list empty and usable.
pub fn deinit(self: &List($T)) {
    free_array(self.allocator, self.ptr, self.cap)
    self.* = list_with_capacity(0, self.allocator)
}

// Reading

/// The number of elements.
pub fn len(self: List($T)) usize {
    return self.len
}

/// Whether there are no elements.
pub fn is_empty(self: List($T)) bool {
    return self.len == 0
}

/// A view of the elements, valid until the list grows or is freed.
pub fn as_slice(self: List($T)) T[] {
    return .{ ptr = self.ptr, len = self.len }
}

/// A copy of the element at `index`. Panics if that is out of range.
pub #caller fn get(list: List($T), index: usize) T {
    return list.as_slice()[index]
}

/// `list[index]`: a copy of the element. Panics if `index` is out of range.
pub #caller fn op_index(list: List($T), index: usize) T {
    return list.as_slice()[index]
}

/// `list[a..b]`: a view, as from `as_slice`. Panics if the range is not within the list.
pub #caller fn op_index(list: List($T), range: Range(usize)) T[] {
    return list.as_slice()[range]
}

/// The element at `index` itself, valid until the list grows; null if that is out of range.
pub fn get_ref(self: List($T), index: usize) &T? {
    if (index >= self.len) return null
    return self.ptr + index
}

/// A copy of the first element, or null.
pub fn first(self: List($T)) T? {
    if (self.len == 0) return null
    return Some(self.ptr.*)
}

/// A copy of the last element, or null.
pub fn last(self: List($T)) T? {
    if (self.len == 0) return null
    return Some((self.ptr + (self.len - 1)).*)
}

/// Iterates over copies of the elements.
pub fn iter(l: &List($T)) ListIterator(T) {
    return .{ list = l, index = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &ListIterator($T)) ListIterator(T) {
    return it.*
}

/// A copy of the next element, or null at the end.
pub fn next(it: &ListIterator($T)) T? {
    const index = it.index
    if (index >= it.list.len) return null
    it.index = index + 1
    return Some((it.list.ptr + index).*)
}

/// Whether both have the same length and equal elements.
pub fn op_eq(a: List($T), b: List(T)) bool {
    return a.as_slice() == b.as_slice()
}

/// A hash of the elements, in order.
pub fn hash(self: List($T)) usize {
    return hash(self.as_slice()) as usize
}

// Changing

/// Replaces the element at `index`. Panics if that is out of range.
pub #caller fn set(list: &List($T), index: usize, value: T) {
    list.as_slice()[index] = value
}

/// `list[index] = value`. Panics if `index` is out of range.
pub #caller fn op_set_index(list: &List($T), index: usize, value: T) {
    list.as_slice()[index] = value
}

/// Adds an element at the end, in amortized constant time.
pub fn push(self: &List($T), value: T) {
    const len = self.len
    if len == self.cap {
        self.reserve(max(len + 1, FIRST_CAPACITY))
    }
    (self.ptr + len).* = value
    self.len = len + 1
}

/// Adds copies of `items` at the end. They may be the list's own.
pub fn push_all(self: &List($T), items: T[]) {
    const offset = wrapping_sub(items.ptr as usize, self.ptr as usize)
    const are_own = offset < self.cap * size_of(T)
    self.reserve(self.len + items.len)
    const source = if are_own { (self.ptr as &u8 + offset) as &T } else { items.ptr }
    move_elements(self.ptr + self.len, source, items.len)
    self.len += items.len
}

/// Adds copies of the elements of `other` at the end.
pub fn push_all(self: &List($T), other: List(T)) {
    self.push_all(other.as_slice())
}

/// Removes the last element and returns it, or null.
pub fn pop(list: &List($T)) T? {
    if (list.len == 0) return null
    list.len -= 1
    return Some((list.ptr + list.len).*)
}

/// Puts `value` at `index` and moves later elements up. Panics if `index` is above `len`.
pub #caller fn insert(self: &List($T), index: usize, value: T) {
    const later = self.as_slice()[index..].len
    self.push(value)
    move_elements(self.ptr + index + 1, self.ptr + index, later)
    self.as_slice()[index] = value
}

/// Removes and returns the element at `index`, keeping the order. Panics if it is out of range.
pub #caller fn remove_at(self: &List($T), index: usize) T {
    const removed = self.as_slice()[index]
    self.len -= 1
    move_elements(self.ptr + index, self.ptr + index + 1, self.len - index)
    return removed
}

/// Removes and returns the element at `index`; the last takes its place. Panics if out of range.
pub #caller fn swap_remove(self: &List($T), index: usize) T {
    const items = self.as_slice()
    const removed = items[index]
    self.len -= 1
    items[index] = items[self.len]
    return removed
}

/// Keeps at most the first `len` elements, and all the memory.
pub fn truncate(self: &List($T), len: usize) {
    if len < self.len {
        self.len = len
    }
}

/// Removes every element and keeps the memory.
pub fn clear(list: &List($T)) {
    list.len = 0
}

/// Sets the length to `len`, dropping elements from the end or adding copies of `value`.
pub fn resize(self: &List($T), len: usize, value: T) {
    self.reserve(len)
    const items = self.ptr
    for i in self.len..len {
        (items + i).* = value
    }
    self.len = len
}

/// Reverses the elements in place.
pub fn reverse(self: &List($T)) {
    reverse_elements(self.ptr, self.len)
}

/// Sorts in place, ascending by `<`. Equal elements keep their order.
pub fn sort(self: &List($T)) {
    sort_stably(self.as_slice(), Ascending {})
}

/// Sorts in place by `cmp(a, b)`. Equal elements keep their order.
pub fn sort(self: &List($T), cmp: fn(T, T) Ord) {
    sort_stably(self.as_slice(), ByComparison { cmp = cmp })
}

/// Sorts in place by `cmp(ctx, a, b)`. Equal elements keep their order.
pub fn sort(self: &List($T), ctx: &$C, cmp: fn(&C, T, T) Ord) {
    sort_stably(self.as_slice(), ByComparison { cmp = with_context(ctx, cmp) })
}

/// Sorts in place, ascending by `key(element)`. Equal elements keep their order.
pub fn sort_by(self: &List($T), key: fn(T) $K) {
    sort_stably(self.as_slice(), ByKey { key = key })
}

/// Sorts in place, ascending by `key(ctx, element)`. Equal elements keep their order.
pub fn sort_by(self: &List($T), ctx: &$C, key: fn(&C, T) $K) {
    sort_stably(self.as_slice(), ByKey { key = with_context(ctx, key) })
}

fn list_copied_from(items: $T[], allocator: &Allocator?) List(T) {
    let copy: List(T) = list_with_capacity(items.len, allocator)
    move_elements(copy.ptr, items.ptr, items.len)
    copy.len = items.len
    return copy
}

fn show_value(sink: &$S, value: &List($T)) {
    show_items(sink, value.as_slice(), "[", "]")
}
