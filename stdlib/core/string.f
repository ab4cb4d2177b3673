// The type of string literals. Searching, splitting and owned text are in `std.string`.

#foreign fn memcmp(a: &u8, b: &u8, len: usize) i32

/// A view of UTF-8 text. It owns nothing, and `len` counts bytes.
pub struct String {
    ptr: &u8
    len: usize
}

/// The length in bytes.
pub fn len(s: String) usize {
    return s.len
}

/// The byte at `idx`, or null if that is out of range.
pub fn get(s: String, idx: usize) u8? {
    if (idx >= s.len) return null
    return s[idx]
}

/// A view of the same bytes as a slice.
pub fn as_raw_bytes(s: String) u8[] {
    return s
}

/// `s[idx]` as a function. Panics if `idx` is out of range.
pub #caller fn op_index(s: String, idx: usize) u8 {
    return s[idx]
}

/// `s[range]` as a function: a view, cut by bytes. Panics if the range is not within `s`.
pub #caller fn op_index(s: String, range: Range(usize)) String {
    return s[range]
}

/// Whether both have the same bytes.
pub fn op_eq(a: String, b: String) bool {
    return a.len == b.len and (a.len == 0 or memcmp(a.ptr, b.ptr, a.len) == 0)
}

/// Iterates over the bytes.
pub fn iter(s: &String) SliceIterator(u8) {
    return .{ items = s.*, index = 0 }
}
