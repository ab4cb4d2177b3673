// Allocators, counted references, optionals and results.

import std.allocator
import std.list
import std.random
import std.rc
import std.result

struct Point {
    x: i64
    y: i64
}

fn is_aligned(block: u8[], alignment: usize) bool {
    return block.ptr as usize % alignment == 0
}

// Allocates, resizes and frees at random, and checks that no block disturbs another.
fn exercise(allocator: &Allocator) {
    let rng = random(11)
    let blocks: [u8[]; 8]
    for _ in 0..300 {
        const slot = rng.next_urange(0, blocks.len)
        const old = blocks[slot]
        assert_eq(old.count(slot as u8), old.len, "the block is intact")
        const size = rng.next_urange(0, 200)
        if rng.next_bool() {
            blocks[slot] = allocator.realloc(old, size).expect("realloc")
            const kept = blocks[slot][..min(old.len, size)]
            assert_eq(kept.count(slot as u8), kept.len, "the content is kept")
        } else {
            const alignment = 1usize << rng.next_urange(0, 8)
            allocator.free(old)
            blocks[slot] = allocator.alloc(size, alignment).expect("alloc")
            assert_true(is_aligned(blocks[slot], alignment), "aligned")
        }
        assert_eq(blocks[slot].len, size, "size")
        blocks[slot].fill(slot as u8)
    }
    for block in blocks {
        allocator.dealloc(block)
    }
    assert_true(allocator.alloc(U64_MAX - 8, 16) == null, "too large")
}

test "the C heap" {
    let block = malloc(4).value
    memcpy(block, "abcd".ptr, 4)
    block = realloc(block, 6).value
    memmove(block + 2, block, 4)
    memset(block, b'-', 1)
    assert_eq(slice_from_raw_parts(block, 6) as String, "-babcd", "content")
    free(block)
}

test "the global allocator" {
    exercise(or_global(null))
    assert_eq(or_global(&test_allocator), &test_allocator, "or_global")
}

test "the test allocator counts what is live" {
    exercise(&test_allocator)
    const zeroed = test_allocator.new(Point)
    const boxed = test_allocator.box(Point { x = 1, y = 2 })
    assert_true(zeroed.x == 0 and zeroed.y == 0 and boxed.y == 2, "new and box")
    assert_eq(test_allocator_state.check_leaks(), 2, "blocks")
    assert_eq(test_allocator_state.bytes_used(), 32, "bytes")
    test_allocator.delete(zeroed)
    test_allocator.delete(boxed)
    assert_eq(check_leaks(), 0, "no leak")
}

test "a fixed buffer is handed out in order" {
    let buffer: [u8; 80_000]
    let large = fixed_buffer_allocator(buffer)
    const roomy = large.allocator()
    exercise(&roomy)

    let state = fixed_buffer_allocator(buffer[1..65])
    const fixed = state.allocator()
    const first = fixed.alloc(3, 1).value
    assert_eq(first.ptr, &buffer[1], "no header")
    assert_eq(fixed.realloc(first, 5).value.ptr, first.ptr, "the latest block grows in place")
    assert_eq(state.bytes_used(), 5, "used")
    const word = fixed.alloc(8, 8).value
    fixed.alloc(1, 1)
    const moved = fixed.realloc(word, 9).value
    assert_true(moved.ptr != word.ptr and is_aligned(moved, 8), "a moved block stays aligned")
    assert_true(fixed.alloc(60, 1) == null and fixed.realloc(moved, 60) == null, "full")
    state.reset()
    assert_true(fixed.alloc(64, 1) != null, "reset")
}

test "an arena reuses its pages and frees them at once" {
    let small = arena_allocator(&test_allocator, 128)
    const paged = small.allocator()
    exercise(&paged)
    small.deinit()
    assert_eq(check_leaks(), 0, "deinit")

    let arena = arena_allocator(&test_allocator)
    const allocator = arena.allocator()
    for _ in 0..3 {
        for _ in 0..100 {
            allocator.alloc(100, 4)
        }
        allocator.alloc(10_000, 8)
        assert_eq(arena.bytes_used(), 20_000, "used")
        assert_eq(check_leaks(), 4, "three pages and a large block")
        arena.reset()
        assert_eq(check_leaks(), 3, "reset keeps the usual pages")
    }
    arena.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

fn forward_alloc(_: &u8, size: usize, alignment: usize) u8[]? {
    return test_allocator.alloc(size, alignment)
}

fn refuse_realloc(_: &u8, _: u8[], _: usize) u8[]? {
    return null
}

fn forward_free(_: &u8, memory: u8[]) {
    test_allocator.free(memory)
}

test "a list grows on an allocator that cannot resize" {
    let vtable = AllocatorVTable {
        alloc = forward_alloc,
        realloc = refuse_realloc,
        free = forward_free,
    }
    const allocator = Allocator { impl = &vtable as &u8, vtable = &vtable }
    let numbers: List(i32) = list(0, &allocator)
    for i in 0..100 {
        numbers.push(i)
    }
    assert_true(numbers[0] == 0 and numbers[99] == 99, "content")
    numbers.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

fn check_counting(first: $H) {
    let second = first.clone()
    second.get().push(7)
    assert_true(first.ref_count() == 2 and first.get()[0] == 7, "shared")
    first.deinit()
    first.deinit()
    assert_true(first.is_released() and first.ref_count() == 0, "released")
    assert_true(!second.is_released() and second.ref_count() == 1, "the other lives on")
    assert_eq(check_leaks(), 2, "the value and its list")
    second.deinit()
    assert_eq(check_leaks(), 0, "the last handle frees both")
}

test "Rc and Arc free with the last handle" {
    const empty: List(i32) = list(0, &test_allocator)
    check_counting(rc(empty, &test_allocator))
    check_counting(arc(empty, &test_allocator))

    let single = rc(1)
    defer single.deinit()
    let shared = arc(2)
    defer shared.deinit()
    assert_eq(single.get().* + shared.get().*, 3, "values with nothing to free")
}

fn double(n: i32) i32 {
    return 2 * n
}

fn times(factor: &i32, n: i32) i32 {
    return factor.* * n
}

fn is_even(n: i32) bool {
    return n % 2 == 0
}

fn divides(divisor: &i32, n: i32) bool {
    return n % divisor.* == 0
}

fn halve(n: i32) i32? {
    return if is_even(n) { n / 2 }
}

fn divide(divisor: &i32, n: i32) i32? {
    return if divides(divisor, n) { n / divisor.* }
}

fn try_halve(n: i32) Result(i32, i32) {
    return halve(n).ok_or(n)
}

fn try_divide(divisor: &i32, n: i32) Result(i32, i32) {
    return divide(divisor, n).ok_or(n)
}

test "optionals" {
    const six: i32? = 6
    const none: i32? = null
    const three: i32 = 3
    const four: i32 = 4
    assert_true(six.is_some() and none.is_none() and !six.is_none(), "state")
    assert_true(six.unwrap() == 6 and six.expect("six") == 6, "unwrap")
    assert_true(six.unwrap_or(1) == 6 and none.unwrap_or(1) == 1, "unwrap_or")
    assert_true(op_coalesce(none, 1) == 1 and op_coalesce(none, six) == 6, "op_coalesce")
    assert_true(six.map(double) == 12 and none.map(double) == null, "map")
    assert_true(six.map(&three, times) == 18 and none.map(&three, times) == null, "map, ctx")
    assert_true(six.flat_map(halve) == 3 and six.flat_map(halve).flat_map(halve) == null, "flat")
    assert_true(six.flat_map(&three, divide) == 2 and none.flat_map(&three, divide) == null, "ctx")
    assert_true(six.filter(is_even) == 6 and halve(6).filter(is_even) == null, "filter")
    assert_true(six.filter(&three, divides) == 6 and six.filter(&four, divides) == null, "ctx")
}

test "results" {
    const good = try_halve(12)
    const bad = try_halve(5)
    const four: i32 = 4
    assert_ok(good, "ok")
    assert_err(bad, "err")
    assert_true(!good.is_err() and !bad.is_ok(), "state")
    assert_true(good.ok() == 6 and bad.ok() == null, "ok")
    assert_true(good.unwrap() == 6 and good.expect("") == 6 and good.except("") == 6, "unwrap")
    assert_true(bad.unwrap_err() == 5 and bad.expect_err("") == 5, "unwrap_err")
    assert_true(good.unwrap_or(0) == 6 and bad.unwrap_or(0) == 0, "unwrap_or")
    assert_true(good.map(double).ok() == 12 and bad.map(double).unwrap_err() == 5, "map")
    assert_eq(good.map(&four, times).map_err(&four, times).unwrap(), 24, "map, ctx")
    assert_eq(bad.map_err(double).map_err(&four, times).unwrap_err(), 40, "map_err")
    assert_eq(good.and_then(try_halve).and_then(try_halve).unwrap_err(), 3, "and_then")
    assert_eq(good.and_then(&four, try_divide).unwrap_err(), 6, "and_then, ctx")
}
