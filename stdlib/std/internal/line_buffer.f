// A builder for one line of output, which takes memory from the heap only if it outgrows the stack.

import std.string_builder

const STORAGE_SIZE = 240
const VTABLE = AllocatorVTable { alloc = line_alloc, realloc = line_realloc, free = line_free }

/// The line's `text`, and its room on the stack. It must not move between `start` and `deinit`.
pub struct LineBuffer {
    text: StringBuilder
    allocator: Allocator
    storage: [u8; STORAGE_SIZE]
}

/// Makes `text` an empty builder, and gives it.
pub fn start(line: &LineBuffer) &StringBuilder {
    const ptr = line.storage.ptr
    line.allocator = Allocator { impl = ptr, vtable = &VTABLE }
    line.text = StringBuilder { ptr, len = 0, cap = STORAGE_SIZE, allocator = &line.allocator }
    return &line.text
}

/// Frees what the line took from the heap.
pub fn deinit(line: &LineBuffer) {
    line_free(line.storage.ptr, slice_from_raw_parts(line.text.ptr, line.text.cap))
}

fn line_alloc(_: &u8, size: usize, alignment: usize) u8[]? {
    return global_allocator.alloc(size, alignment)
}

fn line_realloc(storage: &u8, memory: u8[], new_size: usize) u8[]? {
    if (memory.ptr != storage) return global_allocator.realloc(memory, new_size)
    const block = global_allocator.alloc(new_size, 1) ?? { return null }
    memcpy(block.ptr, storage, min(memory.len, new_size))
    return block
}

fn line_free(storage: &u8, memory: u8[]) {
    if memory.ptr != storage {
        global_allocator.free(memory)
    }
}
