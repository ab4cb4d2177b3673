// The original compiler's names for sorting. It passes on `std.sort`, which has `sort`.

pub import std.sort
import std.internal.order
import std.internal.unstable_sort

/// Sorts in place by `<`, as `quicksort` does.
pub fn quick_sort(s: $T[]) {
    sort_unstably(s, Ascending {})
}

/// Sorts the elements from `lo` to `hi`, both included; none unless `lo < hi`.
/// Panics if `hi` is then out of range.
pub #caller fn quick_sort_range(s: $T[], lo: usize, hi: usize) {
    if lo < hi {
        sort_unstably(s[lo..saturating_add(hi, 1)], Ascending {})
    }
}
