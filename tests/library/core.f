// The prelude: printing, arithmetic, bits, comparison, hashing, ranges, slices, strings and types.

import std.test

#foreign fn fork() i32
#foreign fn waitpid(process: i32, status: &i32, options: i32) i32

struct Point {
    x: i32
    y: i32
}

struct Caseless {
    letter: u8
}

struct Labelled {
    label: Caseless
    name: String
}

enum Shape {
    Dot
    Circle(i32)
}

fn hash(value: &Caseless) usize {
    return value.letter | 0x20
}

fn assert_hash_alike(a: $T, b: T, msg: String) {
    assert_eq(hash(a), hash(b), msg)
}

fn assert_hash_apart(a: $T, b: T, msg: String) {
    assert_ne(hash(a), hash(b), msg)
}

fn assert_ordered(low: $T, high: T) {
    assert_eq(op_cmp(low, high), Ord.Less, "less")
    assert_eq(op_cmp(high, low), Ord.Greater, "greater")
    assert_eq(op_cmp(low, low), Ord.Equal, "equal")
    assert_hash_apart(low, high, "hashes differ")
}

fn assert_prints(value: $T, bytes: i32) {
    assert_eq(print(value), bytes, "print")
    assert_eq(println(value), bytes + 1, "println")
}

test "printing returns the byte count" {
    assert_prints(I8_MIN, 4)
    assert_prints(I16_MIN, 6)
    assert_prints(I32_MIN, 11)
    assert_prints(I64_MIN, 20)
    assert_prints(I64_MIN as isize, 20)
    assert_prints(U8_MAX, 3)
    assert_prints(U16_MAX, 5)
    assert_prints(U32_MAX, 10)
    assert_prints(U64_MAX, 20)
    assert_prints(U64_MAX as usize, 20)
    assert_prints(false, 5)
    assert_prints("a\0b", 3)
    assert_prints('x', 1)
    assert_prints('é', 2)
    assert_prints('€', 3)
    assert_prints('\u1F600', 4)
    assert_prints(0xD800 as char, 3)
    assert_eq(printf("%d\n".ptr, 42), 3, "printf")
}

test "every primitive is ordered and hashed" {
    assert_ordered(-1i8, 1i8)
    assert_ordered(-1i16, 1i16)
    assert_ordered(-1i32, 1i32)
    assert_ordered(-1i64, 1i64)
    assert_ordered(-1isize, 1isize)
    assert_ordered(0u8, 1u8)
    assert_ordered(0u16, 1u16)
    assert_ordered(0u32, 1u32)
    assert_ordered(0u64, 1u64)
    assert_ordered(0usize, 1usize)
    assert_ordered('a', 'b')
    assert_ordered(false, true)
    assert_ordered("", "a")
    assert_ordered("ab", "b")
    assert_ordered("z", "é")
    assert_true("abc" < "abd" and "b" >= "abc", "operators on strings")
}

test "a string's hash depends on each byte, and on nothing else" {
    let bytes: [u8; 70]
    let moved: [u8; 71]
    for len in 1..bytes.len {
        const text = bytes[..len] as String
        const original = hash(text)
        assert_eq(original, hash(moved[1..len + 1] as String), "address")
        assert_ne(original, hash(text[1..]), "length")
        for i in 0..len {
            bytes[i] = 1
            assert_ne(hash(text), original, "content")
            bytes[i] = 0
        }
    }
}

test "the default hash follows a value's structure" {
    assert_hash_alike(Point { x = 1, y = 2 }, Point { x = 1, y = 2 }, "struct")
    assert_hash_apart(Point { x = 1, y = 2 }, Point { x = 2, y = 1 }, "field order")
    assert_hash_apart((1, "a"), (1, "b"), "tuple")
    assert_hash_apart([1, 2], [2, 1], "array")
    assert_hash_alike(Shape.Circle(1), Shape.Circle(2), "an enum hashes its tag")
    assert_hash_apart(Shape.Dot, Shape.Circle(1), "tags")
    const some: i32? = 1
    assert_hash_apart(some, 2, "optional")
    assert_hash_apart(some, null, "null")

    const twice = [7, 8, 7, 8]
    assert_hash_alike(twice[..2], twice[2..], "a slice hashes its elements")
    assert_hash_apart(&twice[0], &twice[2], "a reference hashes its address")

    const lower = Labelled { label = .{ letter = b'a' }, name = "xyx"[..1] }
    const upper = Labelled { label = .{ letter = b'A' }, name = "xyx"[2..] }
    assert_hash_alike(lower, upper, "fields use their own hash")
}

test "abs, sign, min, max and clamp" {
    assert_eq(abs(-5), 5, "abs")
    assert_eq(abs(5u8), 5, "abs of unsigned")
    assert_seq_eq([sign(-9), sign(0), sign(9)], [-1, 0, 1], "sign")
    assert_eq(min("b", "a"), "a", "min")
    assert_eq(max(2, 3), 3, "max")
    assert_seq_eq([clamp(0, 1, 3), clamp(2, 1, 3), clamp(9, 1, 3)], [1, 2, 3], "clamp")
}

fn check_against_wider(a: $T, b: T, lowest: i32, highest: i32) {
    const exact = [a as i32 + b as i32, a as i32 - b as i32, a as i32 * b as i32]
    const checked = [checked_add(a, b), checked_sub(a, b), checked_mul(a, b)]
    const wrapped = [wrapping_add(a, b), wrapping_sub(a, b), wrapping_mul(a, b)]
    for i in 0..3 {
        const fits = exact[i] >= lowest and exact[i] <= highest
        assert_eq(checked[i], if fits { exact[i] as T }, "checked")
        assert_eq(wrapped[i], exact[i] as T, "wrapping")
    }
    assert_eq(saturating_add(a, b), clamp(exact[0], lowest, highest) as T, "saturating_add")
    assert_eq(saturating_sub(a, b), clamp(exact[1], lowest, highest) as T, "saturating_sub")
}

test "checked, wrapping and saturating arithmetic on every pair of bytes" {
    for a in 0..256 {
        for b in 0..256 {
            check_against_wider(a as u8, b as u8, U8_MIN, U8_MAX)
            check_against_wider(a as i8, b as i8, I8_MIN, I8_MAX)
        }
    }
}

test "powers, roots and logarithms" {
    assert_eq(pow(-2i8, 7), I8_MIN, "pow up to the limit")
    assert_eq(pow(0, 0), 1, "pow of 0")
    assert_eq(pow(10u64, 19), 10_000_000_000_000_000_000, "pow")
    assert_seq_eq([log2(1), log2(1023), log2(1024), log2(U64_MAX)], [0u32, 9, 10, 63], "log2")
    assert_true(is_power_of_two(1) and is_power_of_two(1u64 << 63), "powers of two")
    assert_false(is_power_of_two(0) or is_power_of_two(6) or is_power_of_two(I32_MIN), "others")
    assert_eq(isqrt(U64_MAX), U32_MAX, "largest root")
    for root in 1..2000 {
        assert_eq(isqrt(root * root), root, "square")
        assert_eq(isqrt(root * root - 1), root - 1, "below a square")
    }
    assert_eq(factorial(0), 1, "0!")
    assert_eq(factorial(20u64), 2_432_902_008_176_640_000, "20!")
}

test "divisors and primes" {
    assert_seq_eq([gcd(12, -18), gcd(0, 0), gcd(0, -7), gcd(I32_MIN, -1)], [6, 0, 7, 1], "gcd")
    assert_seq_eq([lcm(4, -6), lcm(0, 3)], [12, 0], "lcm")
    let composite: [bool; 5000]
    assert_false(is_prime(-7) or is_prime(0) or is_prime(1), "below 2")
    for n in 2..composite.len {
        assert_eq(is_prime(n), !composite[n], "against a sieve")
        for factor in 2..(composite.len - 1) / n + 1 {
            composite[n * factor] = true
        }
    }
    assert_true(is_prime(U64_MAX - 58), "the largest 64-bit prime")
    assert_false(is_prime(3_215_031_751), "fools the bases up to 7")
    assert_false(is_prime(3_825_123_056_546_413_051), "fools the bases up to 31")
}

test "bits" {
    assert_seq_eq([count_ones_u32(0xF0F), count_ones_u64(U64_MAX)], [8u32, 64], "ones")
    assert_seq_eq([leading_zeros_u32(1), leading_zeros_u64(0)], [31u32, 64], "leading")
    assert_seq_eq([trailing_zeros_u32(0), trailing_zeros_u64(8)], [32u32, 3], "trailing")
    assert_eq(rotate_left(0x81u8, 1), 0x03, "rotate_left")
    assert_eq(rotate_left(1u16, 17usize), 2, "a count of another type")
    assert_eq(rotate_right(1u16, -1i32), 2, "a negative count")
    assert_eq(rotate_right(1u32, 33), 0x8000_0000, "rotate_right")
    assert_eq(bit_not(0x0Fu8), 0xF0, "bit_not")
    assert_eq(bit_not(0), -1, "bit_not of signed")
}

test "ranges and optionals" {
    const range = -100i8..100i8
    assert_eq(range[199], 99, "an index beyond the type")
    assert_true(range[200] == null and range[-1] == null, "outside")
    let it = (254u8..255u8).iter().iter()
    assert_true(it.next() == 254 and it.next() == null and it.next() == null, "iterator")

    const one: i32? = 1
    const none: i32? = null
    assert_true(op_eq(one, one) and op_eq(none, none) and !op_eq(one, none), "op_eq")
}

test "a slice's operators as functions" {
    let numbers = [1, 2, 3]
    let items = slice_from_raw_parts(numbers.ptr, 3)
    op_set_index(&items, 1, 5)
    assert_eq(op_index(items, 1), 5, "element")
    assert_eq(op_index(items, 1..3).len(), 2, "view")
    assert_true(items.get(2) == 3 and items.get(3) == null, "get")
    let it = items.iter().iter()
    assert_true(it.next() == 1 and it[0] == 1 and it.next() == 5, "iterator")
}

test "searching slices" {
    const items = [1, 3, 3, 3, 7]
    assert_true(items.contains(7) and !items.contains(2), "contains")
    assert_true(items.index_of(3) == 1 and items.index_of(4) == null, "index_of")
    assert_true(items.last_index_of(3) == 3 and items.last_index_of(4) == null, "last_index_of")
    assert_eq(items.count(3), 3, "count")
    for sought in 0..9 {
        assert_eq(items.binary_search(sought), items.index_of(sought), "binary_search")
    }
    assert_true(items.starts_with([1, 3]) and !items[..1].starts_with([1, 3]), "starts_with")
    assert_true(items.ends_with([3, 7]) and !items.ends_with([3]), "ends_with")
    assert_true(items[1..3] == items[2..4] and items[..2] != items[..3], "==")
}

test "changing slices" {
    let items = [1, 2, 3, 4, 5]
    items.reverse()
    swap(&items[0], &items[1])
    assert_seq_eq(items, [4, 5, 3, 2, 1], "reverse and swap")
    assert_eq(items.copy_to(items[2..]), 3, "copied")
    assert_eq(items.replace(4, 0), 2, "replaced")
    items[3..].fill(9)
    assert_seq_eq(items, [0, 5, 0, 9, 9], "copy_to, replace and fill")
}

test "chunks and windows" {
    const items = [1, 2, 3]
    let chunks = items.chunks(2).iter()
    assert_true(chunks.next() == items[..2] and chunks.next() == items[2..], "chunks")
    assert_true(chunks.next() == null, "end of chunks")
    let windows = items.windows(2).iter()
    assert_true(windows.next() == items[..2] and windows.next() == items[1..], "windows")
    assert_true(windows.next() == null, "end of windows")
}

test "strings" {
    const text = "héllo"
    assert_eq(text.len(), 6, "len")
    assert_true(text.get(0) == b'h' and text.get(6) == null, "get")
    assert_eq(op_index(text, 5), text.as_raw_bytes()[5], "byte")
    assert_eq(op_index(text, 1..3), "é", "view")
    let zeroed: String
    assert_true(zeroed == "" and text != "hello", "==")
    assert_eq(text.iter().next(), b'h', "iter")
}

test "types as values" {
    assert_eq(size_of(Labelled), 24, "size")
    assert_eq(align_of(Point), 4, "alignment")
    const info = type_of(Point)
    assert_true(info.kind == TypeKind.Struct and info.fields[1].offset == 4, "description")
}

test "exit ends the process with its status" {
    const child = fork()
    if child == 0 {
        exit(7)
    }
    let status: i32
    assert_true(waitpid(child, &status, 0) == child and status == 7 << 8, "status")
}
