// The type behind `T[]`, with searching, copying and iteration. Arrays convert to it.

#foreign fn memmove(dst: &u8, src: &u8, len: usize)

/// A view of `len` consecutive elements, written `T[]`. It owns nothing.
pub struct Slice(T) {
    ptr: &T
    len: usize
}

/// Gives copies of a slice's elements.
pub struct SliceIterator(T) {
    items: T[]
    index: usize
}

/// Gives consecutive views of a slice that do not overlap.
pub struct ChunkIterator(T) {
    rest: T[]
    size: usize
}

/// Gives every view of one length of a slice.
pub struct WindowIterator(T) {
    rest: T[]
    size: usize
}

/// A view of the `len` elements at `ptr`. The caller vouches that they exist.
pub fn slice_from_raw_parts(ptr: &$T, len: usize) T[] {
    return .{ ptr, len }
}

/// The number of elements.
pub fn len(s: $T[]) usize {
    return s.len
}

/// A copy of the element at `idx`, or null if that is out of range.
pub fn get(s: $T[], idx: usize) T? {
    if (idx >= s.len) return null
    return Some(s[idx])
}

/// `s[idx]` as a function. Panics if `idx` is out of range.
pub #caller fn op_index(s: $T[], idx: usize) T {
    return s[idx]
}

/// `s[range]` as a function: a view. Panics if the range is not within `s`.
pub #caller fn op_index(s: $T[], range: Range(usize)) T[] {
    return s[range]
}

/// `s[index] = value` as a function. Panics if `index` is out of range.
pub #caller fn op_set_index(s: &$T[], index: usize, value: T) {
    s[index] = value
}

/// Iterates over copies of the elements.
pub fn iter(slice: &$T[]) SliceIterator(T) {
    return .{ items = slice.*, index = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &SliceIterator($T)) SliceIterator(T) {
    return it.*
}

/// A copy of the next element, or null at the end.
pub fn next(it: &SliceIterator($T)) T? {
    const index = it.index
    if (index >= it.items.len) return null
    it.index = index + 1
    return Some((it.items.ptr + index).*)
}

/// The element at `index`, counted from the slice's start. Panics if that is out of range.
pub #caller fn op_index(it: &SliceIterator($T), index: usize) T {
    return it.items[index]
}

/// Whether both have the same length and equal elements.
pub #fallback fn op_eq(a: $T[], b: T[]) bool {
    if (a.len != b.len) return false
    for i in 0..a.len {
        if (a[i] != b[i]) return false
    }
    return true
}

/// Whether any element equals `value`.
pub #fallback fn contains(s: $T[], value: T) bool {
    for item in s {
        if (item == value) return true
    }
    return false
}

/// The index of the first element that equals `value`, or null.
pub #fallback fn index_of(s: $T[], value: T) usize? {
    for i in 0..s.len {
        if (s[i] == value) return i
    }
    return null
}

/// The index of the last element that equals `value`, or null.
pub #fallback fn last_index_of(s: $T[], value: T) usize? {
    for skipped in 0..s.len {
        const i = s.len - 1 - skipped
        if (s[i] == value) return i
    }
    return null
}

/// The number of elements that equal `value`.
pub #fallback fn count(s: $T[], value: T) usize {
    let total: usize = 0
    for item in s {
        if item == value {
            total += 1
        }
    }
    return total
}

/// The index of the first `value` in a slice that is sorted by `<`, or null.
pub #fallback fn binary_search(s: $T[], value: T) usize? {
    let low: usize = 0
    let high = s.len
    loop {
        if (low == high) break
        const middle = low + (high - low) / 2
        if s[middle] < value {
            low = middle + 1
        } else {
            high = middle
        }
    }
    if (low == s.len or value < s[low]) return null
    return low
}

/// Whether the first elements equal those of `prefix`.
pub #fallback fn starts_with(s: $T[], prefix: T[]) bool {
    return prefix.len <= s.len and s[..prefix.len] == prefix
}

/// Whether the last elements equal those of `suffix`.
pub #fallback fn ends_with(s: $T[], suffix: T[]) bool {
    return suffix.len <= s.len and s[s.len - suffix.len..] == suffix
}

/// Exchanges the two values.
pub #fallback fn swap(a: &$T, b: &T) {
    const first = a.*
    a.* = b.*
    b.* = first
}

/// Sets every element to `value`.
pub #fallback fn fill(s: $T[], value: T) {
    for i in 0..s.len {
        s[i] = value
    }
}

/// Sets every element that equals `old` to `new`, and returns how many there were.
pub #fallback fn replace(s: $T[], old: T, new: T) usize {
    let replaced: usize = 0
    for i in 0..s.len {
        if s[i] == old {
            s[i] = new
            replaced += 1
        }
    }
    return replaced
}

/// Reverses the elements in place.
pub #fallback fn reverse(s: $T[]) {
    for i in 0..s.len / 2 {
        const front = s.ptr + i
        const back = s.ptr + (s.len - 1 - i)
        const item = front.*
        front.* = back.*
        back.* = item
    }
}

/// Copies as many elements as fit to the start of `dest`, and returns how many. They may overlap.
pub #fallback fn copy_to(s: $T[], dest: T[]) usize {
    const copied = min(s.len, dest.len)
    if copied > 0 {
        memmove(dest.ptr as &u8, s.ptr as &u8, copied * size_of(T))
    }
    return copied
}

/// Iterates over views of `size` elements; the last may be shorter. Panics if `size` is 0.
pub #fallback #caller fn chunks(s: $T[], size: usize) ChunkIterator(T) {
    if size == 0 {
        panic("chunk size is zero")
    }
    return .{ rest = s, size }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &ChunkIterator($T)) ChunkIterator(T) {
    return it.*
}

/// The next chunk, or null at the end.
pub fn next(it: &ChunkIterator($T)) T[]? {
    if (it.rest.len == 0) return null
    const chunk = it.rest[..min(it.size, it.rest.len)]
    it.rest = it.rest[chunk.len..]
    return chunk
}

/// Iterates over every view of exactly `size` elements. Panics if `size` is 0.
pub #fallback #caller fn windows(s: $T[], size: usize) WindowIterator(T) {
    if size == 0 {
        panic("window size is zero")
    }
    return .{ rest = s, size }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &WindowIterator($T)) WindowIterator(T) {
    return it.*
}

/// The next window, or null at the end.
pub fn next(it: &WindowIterator($T)) T[]? {
    if (it.rest.len < it.size) return null
    const window = it.rest[..it.size]
    it.rest = it.rest[1..]
    return window
}
