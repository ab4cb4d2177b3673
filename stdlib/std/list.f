// A growable array. It owns its memory but not what its elements point to. Functions that give a
// new list take it from the same allocator, and leave it for the caller to `deinit`.

pub import std.allocator
import std.dict
import std.internal.order
import std.internal.show
import std.internal.stable_sort
import std.internal.storage
import std.internal.traverse
import std.set
import std.string_builder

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

// Searching and summing up

/// Whether any element equals `value`.
pub fn contains(self: List($T), value: T) bool {
    return self.index_of(value).has_value
}

/// The index of the first element that equals `value`, or null.
pub fn index_of(self: List($T), value: T) usize? {
    for i in 0..self.len {
        if ((self.ptr + i).* == value) return i
    }
    return null
}

/// The first element that `f(element)` accepts, or null.
pub fn find(self: List($T), f: fn(T) bool) T? {
    return first_accepted(self.as_slice(), f)
}

/// The first element that `f(ctx, element)` accepts, or null.
pub fn find(self: List($T), ctx: &$C, f: fn(&C, T) bool) T? {
    return first_accepted(self.as_slice(), with_context(ctx, f))
}

/// The index of the first element that `f(element)` accepts, or null.
pub fn find_index(self: List($T), f: fn(T) bool) usize? {
    return position_answering(self.as_slice(), true, f)
}

/// The index of the first element that `f(ctx, element)` accepts, or null.
pub fn find_index(self: List($T), ctx: &$C, f: fn(&C, T) bool) usize? {
    return position_answering(self.as_slice(), true, with_context(ctx, f))
}

/// Whether `f(element)` accepts any element.
pub fn any(self: List($T), f: fn(T) bool) bool {
    return position_answering(self.as_slice(), true, f) != null
}

/// Whether `f(ctx, element)` accepts any element.
pub fn any(self: List($T), ctx: &$C, f: fn(&C, T) bool) bool {
    return position_answering(self.as_slice(), true, with_context(ctx, f)) != null
}

/// Whether `f(element)` accepts every element.
pub fn all(self: List($T), f: fn(T) bool) bool {
    return position_answering(self.as_slice(), false, f) == null
}

/// Whether `f(ctx, element)` accepts every element.
pub fn all(self: List($T), ctx: &$C, f: fn(&C, T) bool) bool {
    return position_answering(self.as_slice(), false, with_context(ctx, f)) == null
}

/// The number of elements that `f(element)` accepts.
pub fn count(self: List($T), f: fn(T) bool) usize {
    return count_accepted(self.as_slice(), f)
}

/// The number of elements that `f(ctx, element)` accepts.
pub fn count(self: List($T), ctx: &$C, f: fn(&C, T) bool) usize {
    return count_accepted(self.as_slice(), with_context(ctx, f))
}

/// Calls `f(element)` for each element, in order.
pub fn each(self: List($T), f: fn(T) $R) {
    call_with_each(self.as_slice(), f)
}

/// Calls `f(ctx, element)` for each element, in order.
pub fn each(self: List($T), ctx: &$C, f: fn(&C, T) $R) {
    call_with_each(self.as_slice(), with_context(ctx, f))
}

/// Starts from `init` and takes `f(total, element)` for each element, first to last.
pub fn fold(self: List($T), init: $A, f: fn(A, T) A) A {
    return fold_items(self.as_slice(), init, f)
}

/// Starts from `init` and takes `f(ctx, total, element)` for each element, first to last.
pub fn fold(self: List($T), init: $A, ctx: &$C, f: fn(&C, A, T) A) A {
    return fold_items(self.as_slice(), init, with_context(ctx, f))
}

/// Starts from `init` and takes `f(total, element)` for each element, last to first.
pub fn fold_right(self: List($T), init: $A, f: fn(A, T) A) A {
    let total = init
    for done in 0..self.len {
        total = f(total, self.as_slice()[self.len - 1 - done])
    }
    return total
}

/// Starts from `init` and takes `f(ctx, total, element)` for each element, last to first.
pub fn fold_right(self: List($T), init: $A, ctx: &$C, f: fn(&C, A, T) A) A {
    let total = init
    for done in 0..self.len {
        total = f(ctx, total, self.as_slice()[self.len - 1 - done])
    }
    return total
}

/// The first of the least elements, or null.
pub fn min(self: List($T)) T? {
    return extreme_item(self.as_slice(), Extreme.LeastKey)
}

/// The first of the greatest elements, or null.
pub fn max(self: List($T)) T? {
    return extreme_item(self.as_slice(), Extreme.GreatestKey)
}

/// The first element with the least `key(element)`, or null.
pub fn min_by(self: List($T), key: fn(T) $K) T? {
    return extreme_item(self.as_slice(), K, Extreme.LeastKey, key)
}

/// The first element with the least `key(ctx, element)`, or null.
pub fn min_by(self: List($T), ctx: &$C, key: fn(&C, T) $K) T? {
    return extreme_item(self.as_slice(), K, Extreme.LeastKey, with_context(ctx, key))
}

/// The first element with the greatest `key(element)`, or null.
pub fn max_by(self: List($T), key: fn(T) $K) T? {
    return extreme_item(self.as_slice(), K, Extreme.GreatestKey, key)
}

/// The first element with the greatest `key(ctx, element)`, or null.
pub fn max_by(self: List($T), ctx: &$C, key: fn(&C, T) $K) T? {
    return extreme_item(self.as_slice(), K, Extreme.GreatestKey, with_context(ctx, key))
}

/// The elements as `append` shows them, with `separator` between. The caller frees the text.
pub fn join(self: List($T), separator: String) OwnedString {
    let text = string_builder(self.allocator)
    for i in 0..self.len {
        if i > 0 {
            text.append(separator)
        }
        text.append(self.as_slice()[i])
    }
    return text.to_string()
}

// New lists from old

/// A new list of `f(element)` for each element.
pub fn map(self: List($T), f: fn(T) $U) List(U) {
    let mapped: List(U) = list_with_capacity(self.len, self.allocator)
    for item in self.as_slice() {
        mapped.push(f(item))
    }
    return mapped
}

/// A new list of `f(ctx, element)` for each element.
pub fn map(self: List($T), ctx: &$C, f: fn(&C, T) $U) List(U) {
    let mapped: List(U) = list_with_capacity(self.len, self.allocator)
    for item in self.as_slice() {
        mapped.push(f(ctx, item))
    }
    return mapped
}

/// A new list that joins the lists `f(element)`. It frees each of those.
pub fn flat_map(self: List($T), f: fn(T) List($U)) List(U) {
    let joined: List(U) = list_with_capacity(0, self.allocator)
    for item in self.as_slice() {
        let part = f(item)
        joined.push_all(part.as_slice())
        part.deinit()
    }
    return joined
}

/// A new list that joins the lists `f(ctx, element)`. It frees each of those.
pub fn flat_map(self: List($T), ctx: &$C, f: fn(&C, T) List($U)) List(U) {
    let joined: List(U) = list_with_capacity(0, self.allocator)
    for item in self.as_slice() {
        let part = f(ctx, item)
        joined.push_all(part.as_slice())
        part.deinit()
    }
    return joined
}

/// A new list of the elements of all the inner lists, which stay as they are.
pub fn flatten(self: List(List($T))) List(T) {
    let joined: List(T) = list_with_capacity(0, self.allocator)
    for part in self.as_slice() {
        joined.push_all(part.as_slice())
    }
    return joined
}

/// A new list of the elements that `f(element)` accepts.
pub fn filter(self: List($T), f: fn(T) bool) List(T) {
    return elements_answering(self, true, f)
}

/// A new list of the elements that `f(ctx, element)` accepts.
pub fn filter(self: List($T), ctx: &$C, f: fn(&C, T) bool) List(T) {
    return elements_answering(self, true, with_context(ctx, f))
}

/// A new list without the elements that `f(element)` accepts. This list stays as it is.
pub fn remove(self: List($T), f: fn(T) bool) List(T) {
    return elements_answering(self, false, f)
}

/// A new list without the elements that `f(ctx, element)` accepts. This list stays as it is.
pub fn remove(self: List($T), ctx: &$C, f: fn(&C, T) bool) List(T) {
    return elements_answering(self, false, with_context(ctx, f))
}

/// Two new lists: the elements that `f(element)` accepts, and the others.
pub fn partition(self: List($T), f: fn(T) bool) (List(T), List(T)) {
    return split_by_answer(self, f)
}

/// Two new lists: the elements that `f(ctx, element)` accepts, and the others.
pub fn partition(self: List($T), ctx: &$C, f: fn(&C, T) bool) (List(T), List(T)) {
    return split_by_answer(self, with_context(ctx, f))
}

/// A new Dict of new lists: the elements, in order, under their `key(element)`.
/// The caller frees each list and the Dict.
pub fn group_by(self: List($T), key: fn(T) $K) Dict(K, List(T)) {
    return grouped_by_key(self, K, key)
}

/// A new Dict of new lists: the elements, in order, under their `key(ctx, element)`.
/// The caller frees each list and the Dict.
pub fn group_by(self: List($T), ctx: &$C, key: fn(&C, T) $K) Dict(K, List(T)) {
    return grouped_by_key(self, K, with_context(ctx, key))
}

/// A new list of the elements in reverse order.
pub fn reversed(self: List($T)) List(T) {
    const copy = list_copied_from(self.as_slice(), self.allocator)
    reverse_elements(copy.ptr, copy.len)
    return copy
}

/// A new list without the first `n` elements; empty if there are fewer.
pub fn drop_first(self: List($T), n: usize) List(T) {
    return list_copied_from(self.as_slice()[min(n, self.len)..], self.allocator)
}

/// A new list of the last `n` elements; all of them if there are fewer.
pub fn take_last(self: List($T), n: usize) List(T) {
    return self.drop_first(saturating_sub(self.len, n))
}

/// A new list of pairs of the elements at the same index, as long as the shorter list.
pub fn zip(self: List($T), other: List($U)) List((T, U)) {
    const len = min(self.len, other.len)
    let pairs: List((T, U)) = list_with_capacity(len, self.allocator)
    for i in 0..len {
        pairs.push((self.as_slice()[i], other.as_slice()[i]))
    }
    return pairs
}

/// `zip`, with `other` given by reference.
pub fn zip(self: List($T), other: &List($U)) List((T, U)) {
    return self.zip(other.*)
}

/// A new list with one element for each run of equal neighbours.
pub fn dedup(self: List($T)) List(T) {
    const items = self.as_slice()
    let kept: List(T) = list_with_capacity(0, self.allocator)
    for i in 0..items.len {
        if i == 0 or items[i] != items[i - 1] {
            kept.push(items[i])
        }
    }
    return kept
}

/// A new list of the first of each group of equal elements. It hashes them, as a `Set` does.
pub fn unique(self: List($T)) List(T) {
    let seen: Set(T)
    defer seen.deinit()
    let kept: List(T) = list_with_capacity(0, self.allocator)
    for item in self.as_slice() {
        if seen.add(item) {
            kept.push(item)
        }
    }
    return kept
}

fn list_copied_from(items: $T[], allocator: &Allocator?) List(T) {
    let copy: List(T) = list_with_capacity(items.len, allocator)
    move_elements(copy.ptr, items.ptr, items.len)
    copy.len = items.len
    return copy
}

fn elements_answering(source: List($T), answer: bool, f: $F) List(T) {
    let kept: List(T) = list_with_capacity(0, source.allocator)
    for item in source.as_slice() {
        if call_back(f, item) == answer {
            kept.push(item)
        }
    }
    return kept
}

fn split_by_answer(source: List($T), f: $F) (List(T), List(T)) {
    let accepted: List(T) = list_with_capacity(0, source.allocator)
    let refused = accepted
    for item in source.as_slice() {
        const side = if call_back(f, item) { &accepted } else { &refused }
        side.push(item)
    }
    return (accepted, refused)
}

fn grouped_by_key(source: List($T), _: Type($K), key: $F) Dict(K, List(T)) {
    let groups: Dict(K, List(T)) = dict(source.allocator)
    const empty: List(T) = list_with_capacity(0, source.allocator)
    for item in source.as_slice() {
        groups.get_or_insert(call_back(key, item), empty).push(item)
    }
    return groups
}

fn show_value(sink: &$S, value: &List($T)) {
    show_items(sink, value.as_slice(), "[", "]")
}
