// The type behind `a..b`.

/// The integers from `start` up to, but without, `end`.
pub struct Range(T) {
    start: T
    end: T
}

/// The part of a range that a loop has still to visit.
pub struct RangeIterator(T) {
    current: T
    end: T
}

/// Iterates over the range in ascending order. It is empty unless `start < end`.
pub fn iter(r: &Range($T)) RangeIterator(T) {
    return .{ current = r.start, end = r.end }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &RangeIterator($T)) RangeIterator(T) {
    return it.*
}

/// The next integer, or null at the end.
pub fn next(it: &RangeIterator($T)) T? {
    if (it.current >= it.end) return null
    const value = it.current
    it.current = value + 1
    return value
}

/// `start + index`, or null if that is outside the range.
pub fn op_index(r: &Range($T), index: isize) T? {
    if (index < 0 or r.start >= r.end) return null
    // The length of a signed range may not fit its own type.
    if (index as u64 >= wrapping_sub(r.end as u64, r.start as u64)) return null
    return wrapping_add(r.start, index as T)
}
