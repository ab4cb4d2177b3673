// The order of a zeroed `Heap`. Every `push` is compiled with it, also for the values that only a
// callback can compare, so it must compile for any type.

/// The order of `<`, for the types that have one.
pub struct AscendingIfOrdered {}

/// Whether `a` comes strictly before `b`. Panics if their type defines no order.
pub fn sorts_before(_: AscendingIfOrdered, a: &$T, b: &T) bool {
    return a.* < b.*
}

#fallback fn op_cmp(_: $A, _: $B) Ord {
    panic("this Heap is zeroed, and its values have no `op_cmp`; make it with `heap`")
}
