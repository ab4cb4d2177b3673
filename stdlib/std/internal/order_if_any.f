// The order of a zeroed `Heap`. Every `push` is compiled with it, also for the values that only a
// callback can compare, so it must compile for any type.

/// The order of `<`, for the types that have one.
pub struct AscendingIfOrdered {}

/// Whether `a` comes strictly before `b`. Panics if their type defines no order.
pub fn sorts_before(_: AscendingIfOrdered, a: &$T, b: &T) bool {
    return a.* < b.*
}

#fallback fn op_cmp(a: $A, b: $B) Ord {
    // In this file, it hides the language's comparison by tag of an enum with no payloads.
    const info = type_of(A)
    const is_enum = info.kind as i32 == TypeKind.Enum as i32
    if is_enum and info.size == size_of(i32) and info.type_args.len == 0 {
        return op_cmp((&a as &i32).*, (&b as &i32).*)
    }
    panic("this Heap is zeroed, and its values have no `op_cmp`; make it with `heap`")
}
