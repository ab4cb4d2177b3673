// The part of `std.list` that makes new lists from old. Each takes its memory from the old one's
// allocator, and is the caller's to `deinit`.

import std.dict
import std.internal.order
import std.list
import std.set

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
    const copy = list(self.as_slice(), self.allocator)
    reverse_elements(copy.ptr, copy.len)
    return copy
}

/// A new list without the first `n` elements; empty if there are fewer.
pub fn drop_first(self: List($T), n: usize) List(T) {
    return list(self.as_slice()[min(n, self.len)..], self.allocator)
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
