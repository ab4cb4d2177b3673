// Where memory comes from: the allocator interface, the C heap, and a fixed-buffer, an arena and
// a leak-checking allocator. Wherever an allocator is optional, null means the global one.

pub import std.mem
pub import std.option

#foreign fn posix_memalign(result: &(&u8?), alignment: usize, size: usize) i32

#intrinsic fn atomic_add(p: &$T, value: T) T
#intrinsic fn atomic_sub(p: &$T, value: T) T
#intrinsic fn atomic_load(p: &$T) T

// What `malloc` guarantees. `realloc` is not told an alignment, so it gives at least this.
const HEAP_ALIGNMENT: usize = 16
const DEFAULT_PAGE_SIZE: usize = 4096

/// The three operations of an allocator. Each gets the allocator's `impl` first.
pub struct AllocatorVTable {
    alloc: fn(impl: &u8, size: usize, alignment: usize) u8[]?
    realloc: fn(impl: &u8, memory: u8[], new_size: usize) u8[]?
    free: fn(impl: &u8, memory: u8[])
}

/// A source of memory. Programs build their own from a state and a table of functions.
pub struct Allocator {
    impl: &u8
    vtable: &AllocatorVTable
}

/// `size` uninitialized bytes for the caller to `free`, or null. `alignment` is a power of two.
pub fn alloc(allocator: &Allocator, size: usize, alignment: usize) u8[]? {
    return allocator.vtable.alloc(allocator.impl, size, alignment)
}

/// Resizes a block, which keeps its content and may move; an empty one is allocated afresh.
/// On null the old block is still valid.
pub fn realloc(allocator: &Allocator, memory: u8[], new_size: usize) u8[]? {
    return allocator.vtable.realloc(allocator.impl, memory, new_size)
}

/// Gives back a whole block that this allocator handed out.
pub fn free(allocator: &Allocator, memory: u8[]) {
    allocator.vtable.free(allocator.impl, memory)
}

/// Another name for `free`.
pub fn dealloc(allocator: &Allocator, memory: u8[]) {
    allocator.free(memory)
}

/// A zeroed `T` for the caller to `delete`. Panics if there is no memory.
pub #caller fn new(allocator: &Allocator, type: Type($T)) &T {
    const block = allocator.alloc(size_of(T), align_of(T)) ?? panic("out of memory")
    memset(block.ptr, 0, size_of(T))
    return block.ptr as &T
}

/// An allocated copy of `value` for the caller to `delete`. Panics if there is no memory.
pub #caller fn box(allocator: &Allocator, value: $T) &T {
    const block = allocator.alloc(size_of(T), align_of(T)) ?? panic("out of memory")
    const boxed = block.ptr as &T
    boxed.* = value
    return boxed
}

/// Frees a value that came from `new` or `box`.
pub fn delete(allocator: &Allocator, value: &$T) {
    allocator.free(slice_from_raw_parts(value as &u8, size_of(T)))
}

// The C heap

/// The global allocator needs no state of its own.
pub struct GlobalAllocatorState {}

const GLOBAL_STATE = GlobalAllocatorState {}
const GLOBAL_VTABLE = AllocatorVTable {
    alloc = global_alloc,
    realloc = global_realloc,
    free = global_free,
}

/// The C heap. Any thread may use it.
pub const global_allocator = Allocator { impl = &GLOBAL_STATE as &u8, vtable = &GLOBAL_VTABLE }

/// The given allocator, or the global one for null.
pub fn or_global(alloc: &Allocator?) &Allocator {
    return alloc ?? &global_allocator
}

fn global_alloc(_: &u8, size: usize, alignment: usize) u8[]? {
    if (size == 0) return empty_block(alignment)
    let block: &u8? = null
    if alignment <= HEAP_ALIGNMENT {
        block = malloc(size)
    } else if posix_memalign(&block, alignment, size) != 0 {
        return null
    }
    if (block == null) return null
    return slice_from_raw_parts(block.value, size)
}

fn global_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    if (memory.len == 0) return global_alloc(impl, new_size, HEAP_ALIGNMENT)
    if new_size == 0 {
        global_free(impl, memory)
        return empty_block(HEAP_ALIGNMENT)
    }
    const block = realloc(memory.ptr, new_size)
    if (block == null) return null
    return slice_from_raw_parts(block.value, new_size)
}

fn global_free(_: &u8, memory: u8[]) {
    if (memory.len == 0) return
    free(memory.ptr)
}

// A block of no bytes takes no memory, but its address is aligned and not null.
fn empty_block(alignment: usize) u8[] {
    return slice_from_raw_parts(max(alignment, 1) as &u8, 0)
}

// A fixed buffer

/// A buffer of the caller's that is handed out in order; `offset` bytes of it are used.
pub struct FixedBufferAllocatorState {
    buffer: u8[]
    offset: usize
}

const FIXED_VTABLE = AllocatorVTable {
    alloc = fixed_alloc,
    realloc = fixed_realloc,
    free = free_nothing,
}

/// The state of an allocator that hands out `buffer`, and gives null when that is full.
pub fn fixed_buffer_allocator(buffer: u8[]) FixedBufferAllocatorState {
    return .{ buffer, offset = 0 }
}

/// The allocator of `state`, valid while `state` stays where it is. Its `free` does nothing.
pub fn allocator(state: &FixedBufferAllocatorState) Allocator {
    return .{ impl = state as &u8, vtable = &FIXED_VTABLE }
}

/// Makes the whole buffer available again. Earlier blocks must no longer be used.
pub fn reset(state: &FixedBufferAllocatorState) {
    state.offset = 0
}

/// The bytes handed out since the last `reset`, padding included.
pub fn bytes_used(state: &FixedBufferAllocatorState) usize {
    return state.offset
}

fn padding_for(state: &FixedBufferAllocatorState, alignment: usize) usize {
    const address = state.buffer.ptr as usize + state.offset
    return wrapping_sub(0, address) & (max(alignment, 1) - 1)
}

fn take_block(state: &FixedBufferAllocatorState, size: usize, alignment: usize) u8[]? {
    const room = state.buffer.len - state.offset
    const padding = state.padding_for(alignment)
    if (padding > room or size > room - padding) return null
    const start = state.offset + padding
    state.offset = start + size
    return state.buffer[start..state.offset]
}

// Resizes `memory` where it is, which works for the latest block only.
fn resize_latest(state: &FixedBufferAllocatorState, memory: u8[], new_size: usize) u8[]? {
    if (memory.len == 0 or memory.len > state.offset) return null
    const start = state.offset - memory.len
    if (memory.ptr != state.buffer.ptr + start or new_size > state.buffer.len - start) return null
    state.offset = start + new_size
    return state.buffer[start..state.offset]
}

// The alignment to give `memory` when it moves. What was asked for is not recorded, so this is
// the old address's own, unless that would waste a large part of the buffer.
fn alignment_to_keep(state: &FixedBufferAllocatorState, memory: u8[]) usize {
    if (memory.len == 0) return HEAP_ALIGNMENT
    let alignment = 1usize << trailing_zeros_u64(memory.ptr as u64)
    const affordable = min((state.buffer.len - state.offset) / 4, DEFAULT_PAGE_SIZE)
    loop {
        if (alignment <= HEAP_ALIGNMENT or state.padding_for(alignment) <= affordable) break
        alignment /= 2
    }
    return alignment
}

fn filled_from(block: u8[]?, memory: u8[]) u8[]? {
    if block != null {
        memory.copy_to(block.value)
    }
    return block
}

fn fixed_alloc(impl: &u8, size: usize, alignment: usize) u8[]? {
    return take_block(impl as &FixedBufferAllocatorState, size, alignment)
}

fn fixed_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    const state = impl as &FixedBufferAllocatorState
    const resized = state.resize_latest(memory, new_size)
    if (resized != null) return resized
    const moved = state.take_block(new_size, state.alignment_to_keep(memory))
    // A full buffer need not keep a block from shrinking.
    if (moved == null and memory.len > 0 and new_size <= memory.len) return memory[..new_size]
    return moved.filled_from(memory)
}

fn free_nothing(_: &u8, _: u8[]) {}

// An arena

/// Hands out pages of a backing allocator piece by piece, and frees them all at once.
pub struct ArenaAllocator {
    backing: &Allocator?
    page_size: usize
    current: FixedBufferAllocatorState
    pages: &ArenaPage?
    spare_pages: &ArenaPage?
    used: usize
}

// The start of each page; `size` bytes follow it.
struct ArenaPage {
    next: &ArenaPage?
    size: usize
}

const ARENA_VTABLE = AllocatorVTable {
    alloc = arena_alloc,
    realloc = arena_realloc,
    free = free_nothing,
}

/// An empty arena with pages of 4096 bytes. The caller frees it with `deinit`.
pub fn arena_allocator(backing: &Allocator?) ArenaAllocator {
    return arena_allocator(backing, DEFAULT_PAGE_SIZE)
}

/// An empty arena with pages of `page_size` bytes; a larger block gets a page to itself.
/// The caller frees it with `deinit`.
pub fn arena_allocator(backing: &Allocator?, page_size: usize) ArenaAllocator {
    let arena: ArenaAllocator
    arena.backing = backing
    arena.page_size = page_size
    return arena
}

/// The allocator of `arena`, valid while `arena` stays where it is. Its `free` does nothing.
pub fn allocator(arena: &ArenaAllocator) Allocator {
    return .{ impl = arena as &u8, vtable = &ARENA_VTABLE }
}

/// The bytes handed out since the last `reset`, without padding.
pub fn bytes_used(arena: &ArenaAllocator) usize {
    return arena.used
}

/// Ends the life of every block. Pages of the usual size are kept for reuse.
pub fn reset(arena: &ArenaAllocator) {
    loop {
        const page = pop_page(&arena.pages) ?? { break }
        if page.size == arena.page_size {
            push_page(&arena.spare_pages, page)
        } else {
            arena.free_page(page)
        }
    }
    arena.current = fixed_buffer_allocator(empty_block(HEAP_ALIGNMENT))
    arena.used = 0
}

/// Gives every page back, and leaves the arena empty and usable.
pub fn deinit(arena: &ArenaAllocator) {
    arena.reset()
    loop {
        const page = pop_page(&arena.spare_pages) ?? { break }
        arena.free_page(page)
    }
}

fn push_page(stack: &(&ArenaPage?), page: &ArenaPage) {
    page.next = stack.*
    stack.* = page
}

fn pop_page(stack: &(&ArenaPage?)) &ArenaPage? {
    const top = stack.*
    stack.* = top?.next
    return top
}

fn free_page(arena: &ArenaAllocator, page: &ArenaPage) {
    const block = slice_from_raw_parts(page as &u8, size_of(ArenaPage) + page.size)
    or_global(arena.backing).free(block)
}

fn obtain_page(arena: &ArenaAllocator, size: usize) &ArenaPage? {
    if (size == arena.page_size and arena.spare_pages != null) return pop_page(&arena.spare_pages)
    const total = checked_add(size, size_of(ArenaPage)) ?? { return null }
    const block = or_global(arena.backing).alloc(total, HEAP_ALIGNMENT) ?? { return null }
    const page = block.ptr as &ArenaPage
    page.size = size
    return page
}

fn take_from_new_page(arena: &ArenaAllocator, size: usize, alignment: usize) u8[]? {
    const needed = checked_add(size, alignment) ?? { return null }
    const page = arena.obtain_page(max(needed, arena.page_size)) ?? { return null }
    push_page(&arena.pages, page)
    let fresh = fixed_buffer_allocator(slice_from_raw_parts((page + 1) as &u8, page.size))
    const block = fresh.take_block(size, alignment)
    if fresh.buffer.len - fresh.offset >= arena.current.buffer.len - arena.current.offset {
        arena.current = fresh
    }
    return block
}

fn arena_alloc(impl: &u8, size: usize, alignment: usize) u8[]? {
    if (size == 0) return empty_block(alignment)
    const arena = impl as &ArenaAllocator
    const block = arena.current.take_block(size, alignment)
        ?? arena.take_from_new_page(size, alignment)
    if block != null {
        arena.used += size
    }
    return block
}

fn arena_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    const arena = impl as &ArenaAllocator
    const resized = arena.current.resize_latest(memory, new_size)
    if resized != null {
        arena.used = arena.used - memory.len + new_size
        return resized
    }
    if (memory.len > 0 and new_size <= memory.len) return memory[..new_size]
    return arena_alloc(impl, new_size, HEAP_ALIGNMENT).filled_from(memory)
}

// Checking for leaks

/// What `test_allocator` has handed out and not got back.
pub struct TestAllocatorState {
    live_blocks: usize
    live_bytes: usize
}

// Stands right before each block, `offset` bytes into the underlying one.
struct TestHeader {
    offset: usize
    size: usize
}

const TEST_VTABLE = AllocatorVTable { alloc = test_alloc, realloc = test_realloc, free = test_free }

/// The counts of `test_allocator`.
pub const test_allocator_state = TestAllocatorState { live_blocks = 0, live_bytes = 0 }

/// An allocator for tests, on any thread. It counts live blocks, scribbles on new and freed
/// memory, always moves on `realloc`, and panics if a block is freed with the wrong size.
pub const test_allocator = Allocator { impl = &test_allocator_state as &u8, vtable = &TEST_VTABLE }

/// The number of blocks that have not been freed: 0 if nothing leaks.
pub fn check_leaks(state: &TestAllocatorState) usize {
    return atomic_load(&state.live_blocks)
}

/// The number of blocks of `test_allocator` that have not been freed: 0 if nothing leaks.
pub fn check_leaks() usize {
    return test_allocator_state.check_leaks()
}

/// The bytes in the blocks that have not been freed.
pub fn bytes_used(state: &TestAllocatorState) usize {
    return atomic_load(&state.live_bytes)
}

fn test_header(memory: u8[]) &TestHeader {
    return memory.ptr as &TestHeader - 1
}

fn test_alloc(impl: &u8, size: usize, alignment: usize) u8[]? {
    if (size == 0) return empty_block(alignment)
    const offset = max(alignment, size_of(TestHeader))
    const total = checked_add(offset, size) ?? { return null }
    const whole = global_allocator.alloc(total, offset) ?? { return null }
    const block = whole[offset..]
    test_header(block).* = .{ offset, size }
    memset(block.ptr, 0xAA, size)
    const state = impl as &TestAllocatorState
    atomic_add(&state.live_blocks, 1)
    atomic_add(&state.live_bytes, size)
    return block
}

fn test_realloc(impl: &u8, memory: u8[], new_size: usize) u8[]? {
    const alignment = if memory.len == 0 { HEAP_ALIGNMENT } else { test_header(memory).offset }
    const moved = test_alloc(impl, new_size, alignment).filled_from(memory)
    if moved != null {
        test_free(impl, memory)
    }
    return moved
}

fn test_free(impl: &u8, memory: u8[]) {
    if (memory.len == 0) return
    const header = test_header(memory).*
    if header.size != memory.len {
        panic("test_allocator: a block was freed twice, with the wrong size, or is not its own")
    }
    const state = impl as &TestAllocatorState
    atomic_sub(&state.live_blocks, 1)
    atomic_sub(&state.live_bytes, memory.len)
    const whole = slice_from_raw_parts(memory.ptr - header.offset, header.offset + memory.len)
    memset(whole.ptr, 0xDD, whole.len)
    global_allocator.free(whole)
}
