// The part of `std.list` that searches a list and sums it up.

import std.internal.traverse
import std.list
import std.string_builder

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

/// The number of elements that equal `value`.
pub #fallback fn count(self: List($T), value: T) usize {
    return self.as_slice().count(value)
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
