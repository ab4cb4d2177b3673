// The C library's raw memory functions. `std.allocator` is the usual way to get memory.

/// `size` uninitialized bytes from the C heap, or null. The caller releases them with `free`.
pub #foreign fn malloc(size: usize) &u8?

/// Resizes a block of the C heap, which may move it. On null the old block is still valid.
pub #foreign fn realloc(ptr: &u8?, size: usize) &u8?

/// Releases a block of the C heap. Null is ignored.
pub #foreign fn free(ptr: &u8?)

/// Copies `len` bytes between blocks that do not overlap.
pub #foreign fn memcpy(dst: &u8, src: &u8, len: usize)

/// Copies `len` bytes between blocks that may overlap.
pub #foreign fn memmove(dst: &u8, src: &u8, len: usize)

/// Sets `len` bytes to `value`.
pub #foreign fn memset(ptr: &u8, value: u8, len: usize)
