// Integers of every type as bytes, with the lowest byte first (`le`) or the highest (`be`).
// Every supported processor keeps the lowest byte first.

import std.string_builder

#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn store_unaligned(to: &u8, value: $T)
#intrinsic fn swap_bytes(x: $T) T

/// The little-endian integer at the front of `bytes`, or null if they are too few.
pub fn get_le(type: Type($T), bytes: u8[]) T? {
    if (bytes.len < size_of(type)) return null
    return load_unaligned(bytes.ptr, type)
}

/// The big-endian integer at the front of `bytes`, or null if they are too few.
pub fn get_be(type: Type($T), bytes: u8[]) T? {
    if (bytes.len < size_of(type)) return null
    return swap_bytes(load_unaligned(bytes.ptr, type))
}

/// Writes `value` little-endian to the front of `bytes`. Panics if they are too few.
pub #caller fn put_le(bytes: u8[], value: $T) {
    store_unaligned(bytes[..size_of(T)].ptr, value)
}

/// Writes `value` big-endian to the front of `bytes`. Panics if they are too few.
pub #caller fn put_be(bytes: u8[], value: $T) {
    put_le(bytes, swap_bytes(value))
}

/// Appends the bytes of `value`, little-endian.
pub fn append_le(sb: &StringBuilder, value: $T) {
    sb.append_bytes(slice_from_raw_parts(&value as &u8, size_of(T)))
}

/// Appends the bytes of `value`, big-endian.
pub fn append_be(sb: &StringBuilder, value: $T) {
    sb.append_le(swap_bytes(value))
}
