// Many small blocks for the price of one from the C heap, as a parser needs them.
//
// The blocks lie side by side in slabs. Unlike an arena's, each is freed on its own, by any thread,
// and a slab goes back with its last one. So a block keeps no more than its own slab alive.

import std.allocator

const FIRST_SLAB_SIZE: usize = 1000
const LARGEST_SLAB_SIZE: usize = 32_000
// Before each block stands its distance from the start of its slab, as a `u16`.
const LINK_SIZE: usize = 2
// What a block that moves is aligned to, as in the C heap.
const HEAP_ALIGNMENT: usize = 16
const FIRST_OFFSET = size_of(Slab) + HEAP_ALIGNMENT

const VTABLE = AllocatorVTable { alloc = slab_alloc, realloc = slab_realloc, free = slab_free }

/// Frees and resizes the blocks of every `SlabFiller`, also once that is gone. Any thread may use
/// it. A new block of its own gets a whole slab.
pub const slab_allocator = Allocator { impl = &VTABLE as &u8, vtable = &VTABLE }

#intrinsic fn atomic_sub(p: &$T, value: T) T
#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn store_unaligned(to: &u8, value: $T)

// The start of a slab. Its holders are its blocks, and the filler while that is in it.
struct Slab {
    holders: usize
    size: usize
}

/// Fills one slab after another. A zeroed one is ready for use. Its blocks must stay with its
/// thread until `deinit`.
pub struct SlabFiller {
    slab: &Slab?
    used: usize
    size: usize
}

/// The allocator of `filler`, valid while that stays where it is.
pub fn allocator(filler: &SlabFiller) Allocator {
    return .{ impl = filler as &u8, vtable = &VTABLE }
}

/// Lets go of the slab that is being filled. The blocks stay valid, for `slab_allocator` to free.
pub fn deinit(filler: &SlabFiller) {
    if filler.slab != null {
        filler.slab.value.release()
    }
    filler.slab = null
    filler.used = filler.size
}

fn slab_alloc(impl: &u8, size: usize, alignment: usize) u8[]? {
    const is_small = size > 0 and size <= FIRST_SLAB_SIZE - FIRST_OFFSET
    if impl == slab_allocator.impl or !is_small or alignment > HEAP_ALIGNMENT {
        return lone_block(size, alignment)
    }
    return (impl as &SlabFiller).next_block(size, max(alignment, 1))
}

fn next_block(filler: &SlabFiller, size: usize, alignment: usize) u8[]? {
    let offset = (filler.used + LINK_SIZE + alignment - 1) & wrapping_sub(0, alignment)
    if offset + size > filler.size {
        if (!filler.start_slab()) return null
        offset = FIRST_OFFSET
    }
    const slab = filler.slab.value
    slab.holders += 1
    filler.used = offset + size
    return slab.block_at(offset, size)
}

// Slabs grow, so that a few blocks take little memory and many take few slabs.
fn start_slab(filler: &SlabFiller) bool {
    const size = clamp(2 * filler.size, FIRST_SLAB_SIZE, LARGEST_SLAB_SIZE)
    const slab = new_slab(size, HEAP_ALIGNMENT) ?? { return false }
    filler.deinit()
    filler.* = SlabFiller { slab, used = FIRST_OFFSET, size }
    return true
}

fn lone_block(size: usize, alignment: usize) u8[]? {
    if (size == 0) return global_allocator.alloc(0, alignment)
    const offset = max(alignment, FIRST_OFFSET)
    if (offset > U16_MAX or size > U64_MAX - offset) return null
    const slab = new_slab(offset + size, alignment) ?? { return null }
    return slab.block_at(offset, size)
}

fn slab_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    const block = slab_alloc(impl, new_size, HEAP_ALIGNMENT) ?? { return null }
    memcpy(block.ptr, memory.ptr, min(memory.len, new_size))
    slab_free(impl, memory)
    return block
}

fn slab_free(_: &u8, memory: u8[]) {
    if (memory.len == 0) return
    const slab = (memory.ptr - load_unaligned(memory.ptr - LINK_SIZE, u16)) as &Slab
    slab.release()
}

fn new_slab(size: usize, alignment: usize) &Slab? {
    const memory = global_allocator.alloc(size, max(alignment, HEAP_ALIGNMENT)) ?? { return null }
    const slab = memory.ptr as &Slab
    slab.* = Slab { holders = 1, size }
    return slab
}

fn block_at(slab: &Slab, offset: usize, size: usize) u8[] {
    const block = slab as &u8 + offset
    store_unaligned(block - LINK_SIZE, offset as u16)
    return slice_from_raw_parts(block, size)
}

fn release(slab: &Slab) {
    if atomic_sub(&slab.holders, 1) == 1 {
        global_allocator.free(slice_from_raw_parts(slab as &u8, slab.size))
    }
}
