// Many short `OwnedString`s for the price of one allocation, as a parser makes them.
//
// The strings lie side by side in slabs from the C heap. Each is still freed on its own, by any
// thread, and a slab goes back with its last one. So a string keeps at most one slab alive.

import std.string

const SLAB_SIZE: usize = 4096
const LONGEST_PACKED: usize = 256
// Before each block stands its distance from the start of its slab, as a `u16`.
const LINK_SIZE: usize = 2

const PACKED = Allocator { impl = &PACKED_VTABLE as &u8, vtable = &PACKED_VTABLE }
const PACKED_VTABLE = AllocatorVTable {
    alloc = packed_alloc,
    realloc = packed_realloc,
    free = packed_free,
}

#intrinsic fn atomic_sub(p: &$T, value: T) T
#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn store_unaligned(to: &u8, value: $T)

// The start of a slab. Its holders are its blocks, and the packer while that fills it.
struct Slab {
    holders: u32
    size: u32
}

/// Fills one slab after another. A zeroed one is ready for use. Its strings stay with its thread
/// until `deinit`.
pub struct TextPacker {
    slab: &Slab?
    used: usize
}

/// A copy of `text`, which the caller owns. `expected` guesses how many more bytes will come, so
/// that a little text takes only a little slab.
pub fn pack(packer: &TextPacker, text: String, expected: usize) OwnedString {
    if (text.len == 0 or text.len > LONGEST_PACKED) return from_view(text)
    const size = LINK_SIZE + text.len + 1
    if packer.slab == null or packer.used + size > packer.slab.value.size {
        packer.deinit()
        packer.used = size_of(Slab)
        const slab = new_slab(min(SLAB_SIZE, packer.used + size + expected), align_of(Slab))
        packer.slab = slab ?? panic("out of memory")
    }
    const slab = packer.slab.value
    const copy = slab.block_at(packer.used + LINK_SIZE)
    slab.holders += 1
    packer.used += size
    memcpy(copy, text.ptr, text.len)
    (copy + text.len).* = 0
    return .{ ptr = copy, len = text.len, allocator = &PACKED }
}

/// Lets go of the slab that is being filled. The strings stay valid.
pub fn deinit(packer: &TextPacker) {
    if packer.slab != null {
        packer.slab.value.release()
    }
    packer.slab = null
}

fn new_slab(size: usize, alignment: usize) &Slab? {
    const memory = global_allocator.alloc(size, alignment) ?? { return null }
    const slab = memory.ptr as &Slab
    slab.* = Slab { holders = 1, size = size as u32 }
    return slab
}

fn block_at(slab: &Slab, offset: usize) &u8 {
    const block = slab as &u8 + offset
    store_unaligned(block - LINK_SIZE, offset as u16)
    return block
}

fn release(slab: &Slab) {
    if atomic_sub(&slab.holders, 1) == 1 {
        global_allocator.free(slice_from_raw_parts(slab as &u8, slab.size))
    }
}

// A program may allocate from a string's `allocator`. Such a block gets a slab of its own.
fn packed_alloc(_: &u8, size: usize, alignment: usize) u8[]? {
    if (size == 0) return global_allocator.alloc(0, alignment)
    const offset = max(alignment, 2 * size_of(Slab))
    if (offset > U16_MAX or size > U32_MAX - offset) return null
    const slab = new_slab(offset + size, offset) ?? { return null }
    return slice_from_raw_parts(slab.block_at(offset), size)
}

fn packed_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    const block = packed_alloc(impl, new_size, 1) ?? { return null }
    memcpy(block.ptr, memory.ptr, min(memory.len, new_size))
    packed_free(impl, memory)
    return block
}

fn packed_free(_: &u8, memory: u8[]) {
    if (memory.len == 0) return
    ((memory.ptr - load_unaligned(memory.ptr - LINK_SIZE, u16)) as &Slab).release()
}
