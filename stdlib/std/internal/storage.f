// Uninitialized arrays from an allocator, for the containers. Running out of memory panics.

import std.allocator

/// Room for `count` values. The caller gives it back with `free_array`.
pub fn allocate_array(allocator: &Allocator?, _: Type($T), count: usize) &T {
    return allocate_bytes(allocator, array_size(size_of(T), count), align_of(T)) as &T
}

/// Makes an array of `count` values one of `new_count`, which may move it.
pub fn grow_array(allocator: &Allocator?, items: &$T, count: usize, new_count: usize) &T {
    const old = slice_from_raw_parts(items as &u8, count * size_of(T))
    return grow_bytes(allocator, old, array_size(size_of(T), new_count), align_of(T)) as &T
}

/// Gives back an array of `count` values.
pub fn free_array(allocator: &Allocator?, items: &$T, count: usize) {
    if count * size_of(T) > 0 {
        or_global(allocator).free(slice_from_raw_parts(items as &u8, count * size_of(T)))
    }
}

/// Copies `count` values between arrays that may overlap.
pub fn move_elements(to: &$T, from: &T, count: usize) {
    if count > 0 {
        memmove(to as &u8, from as &u8, count * size_of(T))
    }
}

/// The capacity to grow to so that `needed` values fit and growth takes amortized constant time.
pub fn grown_capacity(capacity: usize, needed: usize) usize {
    return max(needed, saturating_add(capacity, capacity))
}

/// The bytes that `count` values of `element_size` take.
pub fn array_size(element_size: usize, count: usize) usize {
    return checked_mul(element_size, count) ?? panic("out of memory")
}

/// `size` bytes at an address that is a multiple of `alignment`.
pub fn allocate_bytes(allocator: &Allocator?, size: usize, alignment: usize) &u8 {
    if (size == 0) return alignment as &u8
    const block = or_global(allocator).alloc(size, alignment) ?? panic("out of memory")
    return block.ptr
}

/// Makes the block `old`, which may be empty, one of `size` bytes, which may move it.
pub fn resize_bytes(allocator: &Allocator?, old: u8[], size: usize, alignment: usize) &u8 {
    const resized = or_global(allocator).realloc(old, size)
    if (resized != null) return resized.value.ptr
    // A program's own allocator may not resize at all, and `realloc` may align more than is needed.
    const fresh = allocate_bytes(allocator, size, alignment)
    old.copy_to(slice_from_raw_parts(fresh, size))
    free_array(allocator, old.ptr, old.len)
    return fresh
}

fn grow_bytes(allocator: &Allocator?, old: u8[], size: usize, alignment: usize) &u8 {
    if (old.len == 0) return allocate_bytes(allocator, size, alignment)
    return resize_bytes(allocator, old, size, alignment)
}
