// The orders that the sorts and the heap work with. Each is a type of its own, so that a
// comparison compiles to `<` or to one call.

pub import std.internal.callback

/// The order of `<`.
pub struct Ascending {}

/// The order of a callback that gives `Ord`.
pub struct ByComparison(F) {
    cmp: F
}

/// The order of `<` on the keys that a callback gives.
pub struct ByKey(F) {
    key: F
}

/// Another order, in which an element also counts as before its equals.
pub struct NotAfter(O) {
    order: O
}

/// Whether `a` comes strictly before `b`.
pub fn sorts_before(_: Ascending, a: &$T, b: &T) bool {
    return a.* < b.*
}

/// Whether `a` comes strictly before `b`.
pub fn sorts_before(order: ByComparison($F), a: &$T, b: &T) bool {
    return call_back(order.cmp, a.*, b.*) as i32 < 0
}

/// Whether `a` comes strictly before `b`.
pub fn sorts_before(order: ByKey($F), a: &$T, b: &T) bool {
    return call_back(order.key, a.*) < call_back(order.key, b.*)
}

/// Whether `a` comes before `b` or equals it.
pub fn sorts_before(loose: NotAfter($O), a: &$T, b: &T) bool {
    return !sorts_before(loose.order, b, a)
}

/// Exchanges two elements.
pub fn swap_elements(a: &$T, b: &T) {
    const first = a.*
    a.* = b.*
    b.* = first
}

/// Reverses `len` elements in place.
pub fn reverse_elements(items: &$T, len: usize) {
    for i in 0..len / 2 {
        swap_elements(items + i, items + (len - 1 - i))
    }
}
