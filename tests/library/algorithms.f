// Sorting, iterators and random numbers.

import std.algo.sort
import std.dict
import std.internal.order
import std.internal.sorting_network
import std.iter
import std.list
import std.random
import std.set
import std.string
import std.test

const PATTERNS = 8
const KEY_LIMIT = 1000

// Ordered by its key alone; `origin` shows whether a sort is stable.
struct Record {
    key: i32
    origin: usize
}

// Too large for the scratch space that the sorts keep on the stack.
struct WideRecord {
    record: Record
    padding: [u64; 12]
}

fn op_lt(a: Record, b: Record) bool {
    return a.key < b.key
}

fn op_eq(a: Record, b: Record) bool {
    return a.key == b.key and a.origin == b.origin
}

fn op_lt(a: WideRecord, b: WideRecord) bool {
    return a.record < b.record
}

fn by_key(a: Record, b: Record) Ord {
    return op_cmp(a.key, b.key)
}

fn counted(comparisons: &usize, a: Record, b: Record) Ord {
    comparisons.* += 1
    return by_key(a, b)
}

fn at_random(rng: &Random, _: Record, _: Record) Ord {
    return rng.next_range(-1, 2) as Ord
}

// Random, ascending, descending, equal, few values, a sawtooth, a peak, and nearly ascending.
fn generate(rng: &Random, pattern: i32, len: usize) List(Record) {
    let records: List(Record) = list(len)
    for origin in 0..len {
        const noise = rng.next_range(0, KEY_LIMIT) as i32
        const rising = (origin * KEY_LIMIT / len) as i32
        const falling = KEY_LIMIT - 1 - rising
        const nearly = if noise < 20 { 50 * noise } else { rising }
        const sawtooth = rising * 7 % KEY_LIMIT
        const keys = [noise, rising, falling, 5, noise % 4, sawtooth, min(rising, falling), nearly]
        records.push(.{ key = keys[pattern], origin })
    }
    return records
}

// The model: a counting sort.
fn stably_sorted(records: List(Record)) List(Record) {
    let starts: [usize; KEY_LIMIT]
    for record in records {
        starts[record.key] += 1
    }
    let total: usize = 0
    for key in 0..KEY_LIMIT {
        total += starts[key]
        starts[key] = total - starts[key]
    }
    let sorted = list(records)
    for record in records {
        sorted[starts[record.key]] = record
        starts[record.key] += 1
    }
    return sorted
}

fn assert_rearranged(actual: Record[], original: List(Record)) {
    let seen: List(bool)
    defer seen.deinit()
    seen.resize(original.len, false)
    for record in actual {
        assert_true(record == original[record.origin] and !seen[record.origin], "same elements")
        seen[record.origin] = true
    }
}

fn check_sort(sorter: fn(Record[]), is_stable: bool, lengths: usize[]) {
    let rng = random(1)
    for len in lengths {
        for pattern in 0..PATTERNS {
            let original = generate(&rng, pattern, len)
            defer original.deinit()
            let expected = stably_sorted(original)
            defer expected.deinit()
            let actual = list(original)
            defer actual.deinit()
            sorter(actual[..])
            assert_rearranged(actual[..], original)
            for i in 0..len {
                assert_eq(actual[i].key, expected[i].key, "order")
                assert_true(!is_stable or actual[i] == expected[i], "stability")
            }
        }
    }
}

const SHORT: [usize; 9] = [0, 1, 2, 7, 20, 21, 33, 64, 150]
const LONG: [usize; 3] = [500, 1500, 5000]

test "each sort agrees with a counting sort" {
    check_sort(sort, true, SHORT)
    check_sort(powersort, true, LONG)
    check_sort(insertion_sort, true, SHORT)
    check_sort(quicksort, false, LONG)
    check_sort(quick_sort, false, SHORT)
}

fn sort_widened(records: Record[], sorter: fn(WideRecord[])) {
    let wide: List(WideRecord) = list(records.len)
    defer wide.deinit()
    for record in records {
        wide.push(.{ record, padding = [0; 12] })
    }
    sorter(wide[..])
    for i in 0..records.len {
        records[i] = wide[i].record
    }
}

fn sort_wide(records: Record[]) {
    sort_widened(records, sort)
}

fn quicksort_wide(records: Record[]) {
    sort_widened(records, quicksort)
}

// A network that sorts every sequence of zeros and ones sorts every sequence.
test "the sorting networks are complete" {
    for len in [9usize, 13] {
        for pattern in 0..1u32 << len {
            let bits: [u32; 13]
            for i in 0..len {
                bits[i] = pattern >> i & 1
            }
            let scratch: [u32; 13]
            sort_by_networks(bits.ptr, len, scratch.ptr, Ascending {})
            assert_true(is_sorted(bits[..len]) and bits.sum() == count_ones_u32(pattern), "sorted")
        }
    }
}

test "large elements, and more of them than the scratch space holds" {
    check_sort(sort_wide, true, SHORT)
    check_sort(quicksort_wide, false, SHORT)

    let rng = random(2)
    let records = generate(&rng, 0, 80_000)
    defer records.deinit()
    let expected = stably_sorted(records)
    defer expected.deinit()
    sort_wide(records[..])
    assert_true(records == expected, "sorted")
}

test "each sort takes a comparison" {
    const plain: [fn(Record[], fn(Record, Record) Ord); 4] = [
        sort, powersort, quicksort, insertion_sort,
    ]
    let rng = random(3)
    for sorter in plain {
        let records = generate(&rng, 0, 100)
        defer records.deinit()
        assert_false(is_sorted(records[..], by_key), "before")
        sorter(records[..], by_key)
        assert_true(is_sorted(records[..]), "after")
    }
}

test "sorted input takes one pass" {
    const counting: [fn(Record[], &usize, fn(&usize, Record, Record) Ord); 4] = [
        sort, powersort, quicksort, insertion_sort,
    ]
    let rng = random(4)
    for sorter in counting {
        for pattern in [1, 3] {
            let records = generate(&rng, pattern, 2000)
            defer records.deinit()
            let comparisons: usize = 0
            sorter(records[..], &comparisons, counted)
            assert_eq(comparisons, 1999, "comparisons")
            assert_true(is_sorted(records[..], &comparisons, counted), "sorted")
        }
    }
}

// McIlroy's adversary: it settles each value as late as it can, so that every pivot is poor.
struct Adversary {
    values: [usize; 4096]
    settled: usize
    candidate: usize
    comparisons: usize
}

const UNSETTLED = 1_000_000

fn compare_hostilely(foe: &Adversary, a: usize, b: usize) Ord {
    foe.comparisons += 1
    if foe.values[a] == UNSETTLED and foe.values[b] == UNSETTLED {
        foe.values[if a == foe.candidate { a } else { b }] = foe.settled
        foe.settled += 1
    }
    if foe.values[a] == UNSETTLED {
        foe.candidate = a
    } else if foe.values[b] == UNSETTLED {
        foe.candidate = b
    }
    return op_cmp(foe.values[a], foe.values[b])
}

test "the worst input takes O(n log n)" {
    for is_stable in [true, false] {
        let foe: Adversary
        foe.values.fill(UNSETTLED)
        // A zigzag at each 32nd place leaves no long run to find.
        for i in range_step(0usize, 4096, 32) {
            foe.values[i] = foe.settled + 1
            foe.values[i + 1] = foe.settled
            foe.settled += 2
        }
        let items = (0..4096usize).to_list()
        defer items.deinit()
        if is_stable {
            sort(items[..], &foe, compare_hostilely)
        } else {
            quicksort(items[..], &foe, compare_hostilely)
        }
        assert_true(foe.comparisons > 4096 * 12, "the adversary has an effect")
        assert_true(foe.comparisons < 5 * 4096 * 12, "bounded")
        assert_true(is_sorted(items[..], &foe, compare_hostilely), "sorted")
    }
}

test "an order that contradicts itself loses no element" {
    let rng = random(5)
    for len in range_step(1usize, 700, 23) {
        let original = generate(&rng, 0, len)
        defer original.deinit()
        let records = list(original)
        defer records.deinit()
        sort(records[..], &rng, at_random)
        quicksort(records[..], &rng, at_random)
        assert_rearranged(records[..], original)
    }
}

fn descending(a: i32, b: i32) Ord {
    return op_cmp(b, a)
}

fn by_sign(sign: &i32, a: i32, b: i32) Ord {
    return op_cmp(sign.* * a, sign.* * b)
}

test "lower_bound and quick_sort_range" {
    let items = [9, 5, 3, 3, 1, 0]
    const minus: i32 = -1
    assert_false(is_sorted(items[..3]), "descending")
    assert_eq(lower_bound(items, 3, descending), 2, "cmp")
    assert_eq(lower_bound(items, -1, &minus, by_sign), 6, "cmp, ctx")
    quick_sort_range(items, 1, 4)
    quick_sort_range(items, 3, 2)
    assert_seq_eq(items, [9, 1, 3, 3, 5, 0], "hi is included")
    for value in 0..7 {
        const less = items[1..5].count(&value, is_below)
        assert_eq(lower_bound(items[1..5], value), less, "lower_bound")
    }
    assert_eq(lower_bound(items[..0], 1), 0, "empty")
}

// Counts down to 1. It has no `iter`, and would go on below zero if it were asked again.
struct Countdown {
    from: i32
}

fn next(it: &Countdown) i32? {
    it.from -= 1
    return if it.from != -1 { it.from + 1 }
}

fn countdown(from: i32) Countdown {
    return .{ from }
}

fn is_even(n: i32) bool {
    return n % 2 == 0
}

fn is_below(limit: &i32, n: i32) bool {
    return n < limit.*
}

fn square(n: i32) i32 {
    return n * n
}

fn modulo(divisor: &i32, n: i32) i32 {
    return n % divisor.*
}

fn push_digit(total: i32, digit: i32) i32 {
    return 10 * total + digit
}

fn push_in_base(base: &i32, total: i32, digit: i32) i32 {
    return base.* * total + digit
}

fn add_to(total: &i32, n: i32) {
    total.* += n
}

fn assert_yields(it: $I, expected: i32[], msg: String) {
    let items = it.iter().to_list(&test_allocator)
    assert_seq_eq(items[..], expected, msg)
    items.deinit()
}

test "lazy steps" {
    const three: i32 = 3
    assert_yields(countdown(5).filter(is_even), [4, 2], "filter")
    assert_yields(countdown(5).filter(&three, is_below), [2, 1], "filter, ctx")
    assert_yields((1..4).map(square), [1, 4, 9], "map")
    assert_yields((1..5).map(&three, modulo), [1, 2, 0, 1], "map, ctx")
    assert_yields(countdown(5).take(2), [5, 4], "take")
    assert_yields(countdown(5).skip(3), [2, 1], "skip")
    assert_yields(countdown(2).skip(5), [], "skip of more")
    const items = [2, 4, 1, 2]
    assert_yields(items.iter().take_while(is_even), [2, 4], "take_while")
    assert_yields(items.iter().take_while(&three, is_below), [2], "take_while, ctx")
    assert_yields(items.iter().skip_while(is_even), [1, 2], "skip_while")
    assert_yields(items.iter().skip_while(&three, is_below), [4, 1, 2], "skip_while, ctx")
    assert_yields(countdown(1).chain(7..9), [1, 7, 8], "chain")
    assert_yields(range_step(10, 0, -4), [10, 6, 2], "downwards")
    assert_yields(range_step(I32_MAX - 3, I32_MAX, 2), [I32_MAX - 3, I32_MAX - 1], "at the limit")
    assert_eq(check_leaks(), 0, "no leak")
}

test "lazy steps take an array, a slice, a String or a List as it is" {
    const items = [2, 4, 1, 2]
    assert_yields(items.filter(is_even).map(square), [4, 16, 4], "an array")
    assert_yields(items[1..].take_while(is_even), [4], "a slice")
    assert_yields("abc".skip(1).map(square), [9604, 9801], "a String")
    let numbers = list(items)
    defer numbers.deinit()
    assert_yields(numbers.skip_while(is_even).chain([7]), [1, 2, 7], "a List")
    assert_yields((&numbers).take(1), [2], "a reference")
    for pair in numbers.enumerate() {
        assert_eq(pair.1, items[pair.0], "enumerate")
    }
    assert_eq(items.zip(numbers).count(), 4, "zip")
    assert_eq(numbers.zip_longest("ab").count(), 4, "zip_longest")
}

test "pairs" {
    let seen = 0
    for pair in countdown(3).enumerate() {
        assert_eq(pair.0 as i32 + pair.1, 3, "enumerate")
        seen += 1
    }
    for pair in countdown(2).zip("abc".iter()) {
        assert_eq(pair.1, "?ba"[pair.0], "zip")
        seen += 10
    }
    for pair in countdown(1).zip_longest(1..4) {
        assert_eq(pair.0, if pair.1 == 1 { 1 }, "zip_longest")
        seen += 100
    }
    assert_eq(seen, 323, "lengths")
}

test "final steps" {
    const it = countdown(4)
    const empty = countdown(0)
    const two: i32 = 2
    assert_true(it.reduce(9, push_digit) == 94321 and it.fold(0, push_digit) == 4321, "fold")
    assert_eq([1, 2].reduce(0, &two, push_in_base), it.fold(-3, &two, push_in_base) + 3, "ctx")
    assert_true(it.reduce(push_digit) == 4321 and empty.reduce(push_digit) == null, "reduce")
    assert_eq(it.reduce(&two, push_in_base), 49, "reduce, ctx")
    let total = 0
    it.each(&total, add_to)
    it.each(square)
    assert_true(total == 10 and it.sum() == 10 and empty.sum() == 0, "each and sum")
    assert_true(it.count() == 4 and it.count(is_even) == 2, "count")
    assert_true(it.any(is_even) and it.any(&two, is_below) and !empty.any(is_even), "any")
    assert_true(!it.all(is_even) and !it.all(&two, is_below) and empty.all(is_even), "all")
    assert_true(it.find(is_even) == 4 and it.find(&two, is_below) == 1, "find")
    assert_true(it.position(&two, is_below) == 3 and empty.position(is_even) == null, "position")
    assert_true(it.last() == 1 and empty.last() == null, "last")
    assert_true(it.min() == 1 and it.max() == 4 and empty.min() == null, "min and max")
    assert_true((-2..2).min_by(square) == 0 and (-2..3).max_by(square) == -2, "by key")
    assert_true(it.min_by(&two, modulo) == 4 and it.max_by(&two, modulo) == 3, "first of equals")
}

fn doubled(n: i32) i32 {
    return 2 * n
}

fn doubled(n: u8) i32 {
    return -2 * n as i32
}

fn is_large(n: u64) bool {
    return n > 2
}

test "the items choose among a callback's overloads, and a callback settles an open range" {
    assert_yields([1, 2].iter().map(doubled), [2, 4], "i32")
    assert_yields([1u8, 2].iter().map(doubled), [-2, -4], "u8")
    assert_true([1u8, 2].iter().max_by(doubled) == 1 and (0..9).count(is_prime) == 4, "final")
    assert_eq((0..5).filter(is_large).sum(), 7u64, "an open range")
}

test "filter and map convert each item for their function" {
    assert_eq([2u8, 200, 100].iter().filter(is_large).sum(), 300, "filter")
    assert_yields([20u8].iter().map(square), [400], "map")
}

test "final steps take a collection too" {
    const items = [3, 4, 1]
    assert_true(items.sum() == 8 and items[1..].max() == 4 and items.last() == 1, "no callback")
    assert_true(items.any(is_even) and items.find(is_even) == 4, "callback")
    assert_eq("ab".max(), b'b', "a string's bytes")
}

test "collecting" {
    const it = countdown(4)
    const two: i32 = 2
    for members in [it.map(&two, modulo).to_set(), (0..2).to_set(&test_allocator)] {
        assert_true(members.len() == 2 and members.contains(1), "to_set")
        members.deinit()
    }
    for table in [it.to_dict(square), it.to_dict(square, &test_allocator)] {
        assert_true(table.len() == 4 and table[9] == 3, "to_dict")
        table.deinit()
    }
    for table in [it.to_dict(&two, modulo), it.to_dict(&two, modulo, &test_allocator)] {
        assert_true(table[0] == 2 and table[1] == 1, "later items win")
        table.deinit()
    }
    assert_eq(check_leaks(), 0, "no leak")
}

test "xorshift64" {
    let zeroed: Random
    assert_eq(zeroed.next_u64(), 1082269761, "zeroed")
    assert_eq(random(0).next_u64(), random(1).next_u64(), "0 counts as 1")
    const second: u64 = 0x1000_4106_0C01_1441
    assert_eq(zeroed.next_u64(), second, "the second number")

    const rng = random(0xFEDC_BA98_7654_3210)
    const n = [rng][0].next_u64()
    assert_true([rng][0].next_u32() == n as u32 and [rng][0].next_i32() == n as i32, "32 bits")
    assert_true([rng][0].next_u16() == n as u16 and [rng][0].next_i16() == n as i16, "16 bits")
    assert_true([rng][0].next_u8() == n as u8 and [rng][0].next_i8() == n as i8, "8 bits")
    assert_true([rng][0].next_i64() == n as i64 and [rng][0].next_bool() == (n & 1 == 1), "rest")

    let bytes: [u8; 10]
    random(1).fill_bytes(bytes)
    assert_seq_eq(bytes, [0x41u8, 0x20, 0x82, 0x40, 0, 0, 0, 0, 0x41, 0x14], "fill_bytes")
}

fn assert_even_spread(counts: i32[], expected: i32, msg: String) {
    for count in counts {
        assert_true(abs(count - expected) < expected / 8, msg)
    }
}

test "ranges have no bias" {
    let rng = random(7)
    // With a plain remainder, the first third would come up twice as often as each other.
    const third = 1u64 << 62
    let thirds: [i32; 3]
    let signs: [i32; 2]
    let small: [i32; 3]
    for _ in 0..3000 {
        thirds[rng.next_urange(0, 3 * third) / third] += 1
        signs[(rng.next_range(I64_MIN, I64_MAX) < 0) as usize] += 1
        small[rng.next_range(-5, -2) + 5] += 1
    }
    assert_even_spread(thirds, 1000, "a wide range")
    assert_even_spread(signs, 1500, "the widest range")
    assert_even_spread(small, 1000, "a negative range")
}

test "choice, shuffle and sample are fair" {
    let rng = random(8)
    let chosen: [i32; 4]
    let shuffled_first: [i32; 4]
    let sampled_last: [i32; 4]
    for _ in 0..4000 {
        let items = [0, 1, 2, 3]
        chosen[rng.choice(items).value] += 1
        let two = rng.sample(items, 2, &test_allocator)
        assert_true(two.len == 2 and two[0] != two[1], "different places")
        sampled_last[two[1]] += 1
        two.deinit()
        rng.shuffle(items)
        shuffled_first[items[0]] += 1
        assert_set_eq(items, [0, 1, 2, 3], "the same items")
    }
    assert_even_spread(chosen, 1000, "choice")
    assert_even_spread(shuffled_first, 1000, "shuffle")
    assert_even_spread(sampled_last, 1000, "sample")
    let all = rng.sample([1, 2], 5)
    defer all.deinit()
    assert_set_eq(all[..], [1, 2], "a sample of more")
    assert_true(rng.choice(all[..0]) == null and check_leaks() == 0, "no leak")
}

test "the system's random bytes" {
    assert_ne(random_from_os().next_u64(), random_from_os().next_u64(), "random_from_os")
    let bytes: [u8; 1000]
    secure_bytes(bytes)
    assert_true(bytes[900..].count(0) < 50, "filled to the end")
    secure_hex(0, &test_allocator).deinit()
    let first = secure_hex(16)
    let second = secure_hex(16, &test_allocator)
    assert_true(first.len == 32 and first != second, "tokens")
    for digit in first.as_view() {
        assert_true("0123456789abcdef".contains(digit), "hexadecimal")
    }
    first.deinit()
    second.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}
