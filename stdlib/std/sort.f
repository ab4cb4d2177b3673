// Sorting slices in place, ascending by `<` or by a function that gives `Ord`. An order that
// contradicts itself leaves the same elements in some arrangement.

import std.internal.sort_steps
import std.internal.stable_sort
import std.internal.unstable_sort

/// Sorts by `<`: stable, O(n log n), and linear on sorted input. It borrows scratch space from
/// the global allocator, and panics if there is none.
pub fn sort(s: $T[]) {
    sort_stably(s, Ascending {})
}

/// Sorts by `cmp(a, b)`. Stable, with the same costs as `sort(s)`.
pub fn sort(s: $T[], cmp: fn(T, T) Ord) {
    sort_stably(s, ByComparison { cmp = cmp })
}

/// Sorts by `cmp(ctx, a, b)`. Stable, with the same costs as `sort(s)`.
pub fn sort(s: $T[], ctx: &$C, cmp: fn(&C, T, T) Ord) {
    sort_stably(s, ByComparison { cmp = with_context(ctx, cmp) })
}

/// `sort(s)` under the name of its algorithm.
pub fn powersort(s: $T[]) {
    sort_stably(s, Ascending {})
}

/// `sort(s, cmp)` under the name of its algorithm.
pub fn powersort(s: $T[], cmp: fn(T, T) Ord) {
    sort_stably(s, ByComparison { cmp = cmp })
}

/// `sort(s, ctx, cmp)` under the name of its algorithm.
pub fn powersort(s: $T[], ctx: &$C, cmp: fn(&C, T, T) Ord) {
    sort_stably(s, ByComparison { cmp = with_context(ctx, cmp) })
}

/// Sorts by `<` with no allocation, in O(n log n) on any input. Equal elements may change order.
pub fn quicksort(s: $T[]) {
    sort_unstably(s, Ascending {})
}

/// Sorts by `cmp(a, b)` with no allocation. Equal elements may change order.
pub fn quicksort(s: $T[], cmp: fn(T, T) Ord) {
    sort_unstably(s, ByComparison { cmp = cmp })
}

/// Sorts by `cmp(ctx, a, b)` with no allocation. Equal elements may change order.
pub fn quicksort(s: $T[], ctx: &$C, cmp: fn(&C, T, T) Ord) {
    sort_unstably(s, ByComparison { cmp = with_context(ctx, cmp) })
}

/// Sorts by `<`: stable and with no allocation, but quadratic. For short or nearly sorted slices.
pub fn insertion_sort(s: $T[]) {
    sort_by_insertion(s.ptr, 1, s.len, Ascending {})
}

/// Sorts by `cmp(a, b)`: stable and with no allocation, but quadratic.
pub fn insertion_sort(s: $T[], cmp: fn(T, T) Ord) {
    sort_by_insertion(s.ptr, 1, s.len, ByComparison { cmp = cmp })
}

/// Sorts by `cmp(ctx, a, b)`: stable and with no allocation, but quadratic.
pub fn insertion_sort(s: $T[], ctx: &$C, cmp: fn(&C, T, T) Ord) {
    sort_by_insertion(s.ptr, 1, s.len, ByComparison { cmp = with_context(ctx, cmp) })
}

/// Whether no element is less than the one before it.
pub fn is_sorted(s: $T[]) bool {
    return is_in_order(s, Ascending {})
}

/// Whether the elements are in the order of `cmp(a, b)`.
pub fn is_sorted(s: $T[], cmp: fn(T, T) Ord) bool {
    return is_in_order(s, ByComparison { cmp = cmp })
}

/// Whether the elements are in the order of `cmp(ctx, a, b)`.
pub fn is_sorted(s: $T[], ctx: &$C, cmp: fn(&C, T, T) Ord) bool {
    return is_in_order(s, ByComparison { cmp = with_context(ctx, cmp) })
}

/// The index of the first element of a sorted slice that is not less than `value`, or its length.
pub fn lower_bound(s: $T[], value: T) usize {
    return count_sorting_before(s, value, Ascending {})
}

/// `lower_bound` for a slice in the order of `cmp(a, b)`.
pub fn lower_bound(s: $T[], value: T, cmp: fn(T, T) Ord) usize {
    return count_sorting_before(s, value, ByComparison { cmp = cmp })
}

/// `lower_bound` for a slice in the order of `cmp(ctx, a, b)`.
pub fn lower_bound(s: $T[], value: T, ctx: &$C, cmp: fn(&C, T, T) Ord) usize {
    return count_sorting_before(s, value, ByComparison { cmp = with_context(ctx, cmp) })
}

fn is_in_order(s: $T[], order: $O) bool {
    const run = find_existing_run(s.ptr, s.len, order)
    return run.len == s.len and !run.is_reversed
}

fn count_sorting_before(s: $T[], value: T, order: $O) usize {
    if (s.len == 0) return 0
    let base: usize = 0
    let span = s.len
    loop {
        if (span == 1) return base + sorts_before(order, s.ptr + base, &value) as usize
        const half = span / 2
        base += if sorts_before(order, s.ptr + base + half, &value) { half } else { 0 }
        span -= half
    }
}
