// List, Dict, Set, Deque, Stack, Bitset and Heap: each function, and random operations compared
// with a model in a plain array.

import std.bitset
import std.deque
import std.dict
import std.heap
import std.list
import std.random
import std.set
import std.stack
import std.string
import std.test

const MODEL_SIZE = 300

// A sequence in an array, changed one element at a time.
struct Model {
    items: [i32; MODEL_SIZE]
    len: usize
}

fn view(model: &Model) i32[] {
    return model.items[..model.len]
}

fn put(model: &Model, index: usize, value: i32) {
    model.len += 1
    for i in index..model.len {
        swap(&model.items[i], &value)
    }
}

fn take(model: &Model, index: usize) i32? {
    const taken = model.view().get(index) ?? { return null }
    model.len -= 1
    for i in index..model.len {
        model.items[i] = model.items[i + 1]
    }
    return taken
}

fn take_back(model: &Model) i32? {
    return model.take(saturating_sub(model.len, 1))
}

fn is_even(n: i32) bool {
    return n % 2 == 0
}

fn exceeds(limit: &i32, n: i32) bool {
    return n > limit.*
}

fn negate(n: i32) i32 {
    return -n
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

fn descending(a: i32, b: i32) Ord {
    return op_cmp(b, a)
}

fn by_remainder(divisor: &i32, a: i32, b: i32) Ord {
    return op_cmp(a % divisor.*, b % divisor.*)
}

fn twice(n: i32) List(i32) {
    return list([n, n], &test_allocator)
}

fn with_neighbour(other: &i32, n: i32) List(i32) {
    return list([n, other.*], &test_allocator)
}

const TALLY = [0]

fn tally(n: i32) {
    add_to(TALLY.ptr, n)
}

fn add_to(total: &i32, n: i32) {
    total.* += n
}

// Checks a new list, and frees it.
fn assert_list(actual: List($T), expected: T[], msg: String) {
    assert_seq_eq(actual.as_slice(), expected, msg)
    actual.deinit()
}

test "a list follows its model" {
    let rng = random(1)
    let model: Model
    let numbers: List(i32) = list_with_capacity(0, &test_allocator)
    for value in 0..4000 {
        const index = rng.next_urange(0, model.len + 1)
        const action = if model.len == MODEL_SIZE { 9 } else { rng.next_range(0, 9) }
        if action < 3 {
            numbers.push(value)
            model.put(model.len, value)
        } else if action < 5 {
            numbers.insert(index, value)
            model.put(index, value)
        } else if action == 5 or index == model.len {
            assert_eq(numbers.pop(), model.take_back(), "pop")
        } else if action == 6 {
            assert_eq(numbers.remove_at(index), model.take(index).value, "remove_at")
        } else if action == 7 {
            assert_eq(numbers.swap_remove(index), model.items[index], "swap_remove")
            model.items[index] = model.take_back().value
        } else if action == 8 {
            numbers[index] += 1
            model.items[index] += 1
        } else {
            numbers.truncate(index)
            model.len = index
        }
        assert_seq_eq(numbers.as_slice(), model.view(), "content")
    }
    numbers.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "making, reading and resizing a list" {
    let numbers: List(i32)
    assert_true(numbers.is_empty() and numbers.first() == null and numbers.last() == null, "zeroed")
    numbers = list(3)
    assert_eq(numbers.cap, 3, "capacity")
    numbers.resize(3, 7)
    numbers.set(0, 5)
    numbers.get_ref(2).* = 9
    assert_true(numbers.first() == 5 and numbers.get(1) == 7 and numbers.last() == 9, "elements")
    assert_true(numbers.get_ref(3) == null and numbers.len() == 3, "length")
    assert_seq_eq(numbers[1..], [7, 9], "a range")

    let copy = list(numbers, &test_allocator)
    assert_true(copy == numbers and hash(copy) == hash(numbers), "a copy is equal")
    copy.push_all(copy)
    assert_ne(copy, numbers, "longer")
    assert_list(list(copy), [5, 7, 9, 5, 7, 9], "push_all of its own elements")
    assert_list(list(copy[..1]), [5], "from a slice")
    copy.deinit()

    numbers.reserve(100)
    numbers.clear()
    assert_true(numbers.len == 0 and numbers.cap >= 100, "clear keeps the memory")
    numbers.deinit()
    numbers.push(1)
    for n in numbers.iter() {
        if n < 9 {
            numbers.push(n + 1)
        }
    }
    assert_list(numbers, [1, 2, 3, 4, 5, 6, 7, 8, 9], "growing inside a loop")
    assert_eq(check_leaks(), 0, "no leak")
}

test "searching and folding a list" {
    let digits = list([3, 1, 4, 1, 5], &test_allocator)
    defer digits.deinit()
    const three: i32 = 3
    const nine: i32 = 9
    assert_true(digits.contains(4) and !digits.contains(2) and digits.index_of(1) == 1, "contains")
    assert_true(digits.find(is_even) == 4 and digits.find(&nine, exceeds) == null, "find")
    assert_true(digits.find_index(is_even) == 2 and digits.find_index(&three, exceeds) == 2, "at")
    assert_true(digits.any(is_even) and !digits.any(&nine, exceeds), "any")
    assert_false(digits.all(is_even) or digits.all(&three, exceeds), "all")
    assert_true(digits.count(is_even) == 1 and digits.count(&three, exceeds) == 2, "count")
    let total = 0
    digits.each(tally)
    digits.each(&total, add_to)
    assert_true(total == 14 and TALLY[0] == 14, "each")
    assert_eq(digits.fold(0, push_digit), 31415, "fold")
    assert_eq(digits.fold_right(0, push_digit), 51413, "fold_right")
    assert_eq(digits.fold(0, &nine, push_in_base), 20750, "fold, ctx")
    assert_eq(digits.fold_right(0, &nine, push_in_base), 33870, "fold_right, ctx")
    assert_true(digits.min() == 1 and digits.max() == 5, "min and max")
    assert_true(digits.min_by(negate) == 5 and digits.max_by(negate) == 1, "by key")
    assert_true(digits.min_by(&three, modulo) == 3 and digits.max_by(&three, modulo) == 5, "ctx")
    let text = digits.join(", ")
    defer text.deinit()
    assert_eq(text.as_view(), "3, 1, 4, 1, 5", "join")
}

test "counting a value in a list" {
    let numbers = list([2, 1, 2])
    defer numbers.deinit()
    assert_eq(numbers.count(2), 2, "count")
}

test "sorting a list" {
    let numbers = list([3, 1, 4, 2, 6])
    defer numbers.deinit()
    const three: i32 = 3
    numbers.sort()
    assert_seq_eq(numbers[..], [1, 2, 3, 4, 6], "sort")
    numbers.sort(&three, by_remainder)
    assert_seq_eq(numbers[..], [3, 6, 1, 4, 2], "cmp, ctx")
    numbers.sort(descending)
    assert_seq_eq(numbers[..], [6, 4, 3, 2, 1], "cmp")
    numbers.sort_by(&three, modulo)
    assert_seq_eq(numbers[..], [6, 3, 4, 1, 2], "key, ctx")
    numbers.sort_by(negate)
    numbers.reverse()
    assert_seq_eq(numbers[..], [1, 2, 3, 4, 6], "key, then reverse")
}

test "new lists from old" {
    let source = list([1, 1, 4, 1, 6], &test_allocator)
    const four: i32 = 4
    assert_list(source.map(negate), [-1, -1, -4, -1, -6], "map")
    assert_list(source.map(&four, modulo), [1, 1, 0, 1, 2], "map, ctx")
    assert_list(source.filter(is_even), [4, 6], "filter")
    assert_list(source.filter(&four, exceeds), [6], "filter, ctx")
    assert_list(source.remove(is_even), [1, 1, 1], "remove")
    assert_list(source.remove(&four, exceeds), [1, 1, 4, 1], "remove, ctx")
    assert_list(source.reversed(), [6, 1, 4, 1, 1], "reversed")
    assert_list(source.drop_first(3), [1, 6], "drop_first")
    assert_list(source.drop_first(9), [], "drop_first of more")
    assert_list(source.take_last(9), source[..], "take_last of more")
    assert_list(source.dedup(), [1, 4, 1, 6], "dedup")
    assert_list(source.unique(), [1, 4, 6], "unique")

    let tail = source.take_last(2)
    assert_list(tail.flat_map(twice), [1, 1, 6, 6], "flat_map")
    assert_list(tail.flat_map(&four, with_neighbour), [1, 4, 6, 4], "flat_map, ctx")
    let pairs = source.zip(&tail)
    assert_true(pairs.len == 2 and pairs[1].0 == 1 and pairs[1].1 == 6, "zip")
    pairs.deinit()
    let nested = list([tail, tail], &test_allocator)
    assert_list(nested.flatten(), [1, 6, 1, 6], "flatten")
    nested.deinit()
    tail.deinit()

    const by_parity = source.partition(is_even)
    assert_list(by_parity.0, [4, 6], "accepted")
    assert_list(by_parity.1, [1, 1, 1], "refused")
    const by_size = source.partition(&four, exceeds)
    assert_list(by_size.0, [6], "accepted, ctx")
    assert_list(by_size.1, [1, 1, 4, 1], "refused, ctx")

    let groups = source.group_by(is_even)
    assert_list(groups[true].value, [4, 6], "group")
    assert_list(groups[false].value, [1, 1, 1], "other group")
    groups.deinit()
    groups = source.group_by(&four, exceeds)
    assert_list(groups[true].value, [6], "group, ctx")
    assert_list(groups[false].value, [1, 1, 4, 1], "other group, ctx")
    groups.deinit()
    source.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

// A key with a poor hash, which makes long search paths.
struct Crowded {
    id: usize
}

fn hash(key: Crowded) usize {
    return key.id % 5
}

fn op_eq(a: Crowded, b: Crowded) bool {
    return a.id == b.id
}

fn crowded(id: usize) Crowded {
    return .{ id }
}

fn scattered(id: usize) u64 {
    return id << 40
}

fn paired(id: usize) (usize, bool) {
    return (id / 2, id % 2 == 0)
}

fn tripled(id: usize) (usize, String, usize) {
    return (id / 7, "and", id % 7)
}

fn follow_dict_model(key_of: fn(usize) $K) {
    let rng = random(2)
    let model: [i32?; MODEL_SIZE]
    let table: Dict(K, i32) = dict(&test_allocator)
    for value in 0..12_000 {
        const id = rng.next_urange(0, MODEL_SIZE)
        assert_eq(table[key_of(id)], model[id], "get")
        // Alternately fills and drains, so that deleted slots pile up.
        if rng.next_range(0, 10) < if value / 1500 % 2 == 0 { 8 } else { 2 } {
            table[key_of(id)] = value
            model[id] = value
        } else {
            assert_eq(table.remove(key_of(id)), model[id], "remove")
            model[id] = null
        }
    }
    let seen: usize = 0
    for entry in table {
        assert_true(model.contains(entry.value), "iteration")
        seen += 1
    }
    assert_true(seen == table.len() and seen == MODEL_SIZE - model.count(null), "length")
    table.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "a Dict follows its model" {
    follow_dict_model(scattered)
    follow_dict_model(crowded)
    follow_dict_model(paired)
    follow_dict_model(tripled)
}

test "a Dict keeps its size and its entries through many insertions and removals" {
    let table: Dict(i32, i32) = dict(&test_allocator)
    defer table.deinit()
    for key in 0..60_000 {
        table.set(key, -key)
        if key >= 110 {
            assert_eq(table.remove(key - 110), 110 - key, "the oldest")
        }
    }
    assert_true(table.length == 110 and table.cap <= 256, "size")

    let crowd: Dict(Crowded, usize)
    defer crowd.deinit()
    for id in 0..5000usize {
        crowd.set(crowded(id), id)
        if id >= 50 {
            assert_eq(crowd.remove(crowded(id - 50)), id - 50, "the oldest of a crowd")
        }
    }
    assert_true(crowd.length == 50 and crowd.cap <= 128, "size of a crowd")
}

test "a Dict that has reserved room does not grow" {
    for count in [0usize, 1, 7, 8, 100, 112, 113] {
        let table: Dict(usize, usize) = dict(&test_allocator)
        defer table.deinit()
        table[0] = 1
        table.reserve(count)
        const slots = table.cap
        for key in 1..count {
            table[key] = key
        }
        assert_true(table.cap == slots and slots <= max(3 * count, 8) and table[0] == 1, "reserve")
    }
}

fn seven() i32 {
    return 7
}

fn read_number(number: &i32) i32 {
    return number.*
}

fn increment(value: &i32) {
    value.* += 1
}

fn increase_by(amount: &i32, value: &i32) {
    value.* += amount.*
}

// Runs each function that takes a key, on an empty Dict.
fn check_keyed(table: Dict($K, i32), key: $Q, absent: Q) {
    const five: i32 = 5
    assert_true(table.is_empty() and table.get(key) == null and table.remove(key) == null, "empty")
    table.set(key, 1)
    table[key] = 2
    assert_true(table.contains(key) and !table.contains(absent) and table.len() == 1, "contains")
    table.get_ref(key).* += 1
    assert_true(table[key] == 3 and table.get_ref(absent) == null, "get_ref")
    assert_true(table.get_or(key, 0) == 3 and table.get_or(absent, 0) == 0, "get_or")
    assert_true(table.get_or_else(key, seven) == 3 and table.get_or_else(absent, seven) == 7, "or")
    assert_eq(table.get_or_else(absent, &five, read_number), 5, "get_or_else, ctx")
    assert_true(table.update(key, increment) and table.update(key, &five, increase_by), "in place")
    assert_true(table.update(key, &five, modulo) and table.update(key, negate), "by value")
    assert_true(!table.update(absent, negate) and table[key] == -4, "update")
    table.get_or_insert(absent, 10).* += 1
    assert_eq(table.get_or_insert(absent, 10).*, 11, "get_or_insert")
    assert_true(table.remove(key) == -4 and !table.contains(key), "remove")
    table.clear()
    assert_true(table.is_empty() and table.cap > 0 and !table.contains(absent), "clear")
    table.set(key, 1)
    table.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "reserving in a Dict wins back the slots of removed entries" {
    let squares: Dict(i32, i32)
    defer squares.deinit()
    for key in 0..896 {
        squares[key] = key
    }
    for key in 0..400 {
        squares.remove(key)
    }
    const slots = squares.cap
    squares.reserve(896)
    for key in 1000..1400 {
        squares[key] = key
    }
    assert_eq(squares.cap, slots, "no larger table")
    assert_eq(squares[895], 895, "an old entry")
}

test "text given to a new Dict or Set makes its keys Strings" {
    let ages = dict()
    defer ages.deinit()
    ages["oak"] = 300
    let names = set()
    defer names.deinit()
    names.add("oak")
    const inferred: (Dict(String, i32), Set(String)) = (ages, names)
    assert_true(inferred.0.contains("oak") and inferred.1.contains("oak"), "String keys")
}

test "a Dict's keys" {
    let by_text: Dict(String, i32) = dict(&test_allocator)
    check_keyed(by_text, "key", "")
    let by_owned_text: Dict(OwnedString, i32) = dict(&test_allocator)
    check_keyed(by_owned_text, "key", "")
    const twins = [1, 1]
    let by_address: Dict(&i32, i32) = dict()
    check_keyed(by_address, &twins[0], &twins[1])

    let unit: Dict((), ())
    defer unit.deinit()
    unit.set((), ())
    assert_true(unit.contains(()) and unit.remove(()) != null and unit.is_empty(), "no size")
}

fn op_eq(_: (), _: ()) bool {
    return true
}

test "a Dict frees only the text keys that it copied" {
    let own = from_view("own", &test_allocator)
    let table: Dict(OwnedString, i32) = dict(&test_allocator)
    let buffer = [b'a']
    table[buffer as String] = 1
    buffer[0] = b'b'
    table[own] = 2
    let copy = table.clone()
    assert_eq(copy, table, "clone")
    table.deinit()
    assert_true(copy["a"] == 1 and copy["own"] == 2 and copy[own] == 2, "lookup")
    for key in copy.keys() {
        key.deinit()
    }
    copy.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

fn matches_length(key: String, value: i32) bool {
    return key.len as i32 == value
}

fn value_exceeds(limit: &i32, _: String, value: i32) bool {
    return value > limit.*
}

fn tally_value(_: String, value: i32) {
    tally(value)
}

fn add_value_to(total: &i32, _: String, value: i32) {
    total.* += value
}

// Checks the values of "one" and "three" in a new Dict, and frees it.
fn assert_dict(actual: Dict(String, i32), one: i32?, three: i32?, msg: String) {
    assert_true(actual["one"] == one and actual["three"] == three, msg)
    actual.deinit()
}

test "visiting and combining Dicts" {
    let table: Dict(String, i32) = dict(&test_allocator)
    table["one"] = 3
    table["three"] = 4
    const three: i32 = 3
    assert_true(table.any(matches_length) and table.any(&three, value_exceeds), "any")
    assert_false(table.all(matches_length) or table.all(&three, value_exceeds), "all")
    assert_eq(table.count(matches_length) + table.count(&three, value_exceeds), 2, "count")
    let total = 0
    table.each(tally_value)
    table.each(&total, add_value_to)
    assert_true(total == 7 and TALLY[0] == 7, "each")
    assert_dict(table.filter(matches_length), 3, null, "filter")
    assert_dict(table.filter(&three, value_exceeds), null, 4, "filter, ctx")
    assert_dict(table.map_values(negate), -3, -4, "map_values")
    assert_dict(table.map_values(&three, modulo), 0, 1, "map_values, ctx")

    let keys = table.keys().iter()
    let values = table.values().iter()
    for entry in table.iter() {
        assert_true(keys.next() == entry.key and values.next() == entry.value, "same order")
    }
    assert_true(keys.next() == null and values.next() == null, "ends")

    let other = table.clone()
    assert_eq(hash(other), hash(table), "hash")
    other["one"] = 1
    assert_ne(other, table, "another value")
    table.remove("three")
    other.merge(&table)
    assert_dict(other, 3, 4, "merge")
    table.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

// Runs the same operations on a Set or a Bitset, and on arrays of flags.
fn follow_set_model(a: $S, b: S) {
    let rng = random(3)
    let in_a: [bool; MODEL_SIZE]
    let in_b: [bool; MODEL_SIZE]
    for round in 0..30 {
        b.clear()
        in_b.fill(false)
        const limit = rng.next_urange(1, MODEL_SIZE)
        for _ in 0..100 {
            const member: usize = rng.next_urange(0, limit)
            assert_eq(b.add(member), !in_b[member], "add")
            in_b[member] = true
            const other: usize = rng.next_urange(0, MODEL_SIZE)
            const adding = rng.next_bool()
            const changed = if adding { a.add(other) } else { a.remove(other) }
            assert_eq(changed, in_a[other] != adding, "add or remove")
            in_a[other] = adding
        }
        if round % 3 == 0 {
            a.union(&b)
        } else if round % 3 == 1 {
            a.difference(&b)
        } else {
            a.intersect(&b)
        }
        for i in 0..in_a.len {
            in_a[i] = [in_a[i] or in_b[i], in_a[i] and !in_b[i], in_a[i] and in_b[i]][round % 3]
            assert_eq(a.contains(i), in_a[i], "contains")
        }
        let unseen = in_a
        for member in a.iter() {
            assert_true(unseen[member], "each member once")
            unseen[member] = false
        }
        assert_true(a.len() == in_a.count(true) and !unseen.contains(true), "every member")
    }
    a.deinit()
    b.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "a Set and a Bitset follow their model" {
    const counted: Set(usize) = set(&test_allocator)
    follow_set_model(counted, set())
    follow_set_model(bitset(70, &test_allocator), bitset(0))
}

test "a Bitset iterates in ascending order" {
    let bits: Bitset
    defer bits.deinit()
    assert_true(bits.add(5) and !bits.is_empty() and bits.remove(5) and bits.is_empty(), "empty")
    for member in [128usize, 0, 63, 64] {
        bits.add(member)
    }
    let it = bits.iter()
    assert_true(it.next() == 0 and it.next() == 63 and it.next() == 64, "order")
    assert_true(it.next() == 128 and it.next() == null and !bits.contains(U64_MAX), "end")
}

test "visiting a Set" {
    let numbers: Set(i32) = set(&test_allocator)
    assert_true(numbers.is_empty(), "empty")
    for n in 1..5 {
        numbers.add(n)
    }
    const zero: i32 = 0
    assert_true(numbers.any(is_even) and numbers.any(&zero, exceeds), "any")
    assert_true(!numbers.all(is_even) and numbers.all(&zero, exceeds), "all")
    let total = 0
    numbers.each(tally)
    numbers.each(&total, add_to)
    assert_true(total == 10 and TALLY[0] == 10, "each")

    let positive = numbers.filter(&zero, exceeds)
    let even = numbers.filter(is_even)
    let listed = even.to_list()
    assert_eq(positive, numbers, "filter, ctx")
    assert_ne(even, numbers, "==")
    assert_set_eq(listed[..], [4, 2], "filter and to_list")
    listed.deinit()
    even.deinit()
    positive.deinit()
    numbers.deinit()

    let words: Set(OwnedString) = set(&test_allocator)
    assert_true(words.add("a") and words.add("b") and !words.add("a"), "text")
    assert_true(words.remove("a") and !words.contains("a") and words.contains("b"), "removed")
    words.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "a Deque follows its model" {
    let rng = random(4)
    for capacity in 0..8usize {
        let model: Model
        let queue: Deque(i32) = deque(capacity, &test_allocator)
        for value in 0..MODEL_SIZE {
            const action = rng.next_range(0, 6)
            if action < 2 {
                queue.push_back(value)
                model.put(model.len, value)
            } else if action < 4 {
                queue.push_front(value)
                model.put(0, value)
            } else if action == 4 {
                assert_eq(queue.peek_front(), model.view().get(0), "peek_front")
                assert_eq(queue.pop_front(), model.take(0), "pop_front")
            } else {
                const expected = model.take_back()
                assert_true(queue.peek_back() == expected and queue.pop_back() == expected, "back")
            }
            assert_eq(queue.len(), model.len, "len")
        }
        for value in queue.iter() {
            assert_eq(model.take(0), value, "iteration")
        }
        queue.clear()
        assert_true(model.len == 0 and queue.is_empty(), "clear")
        queue.deinit()
    }
    const unused: Deque(i32) = deque(0)
    assert_true(unused.peek_front() == null and check_leaks() == 0, "no leak")
}

test "a Stack follows its model" {
    let rng = random(5)
    let model: Model
    let pile: Stack(i32) = stack(2, &test_allocator)
    for value in 0..MODEL_SIZE {
        if rng.next_range(0, 5) < 3 {
            pile.push(0)
            pile.peek_ref().* = value
            model.put(model.len, value)
        } else {
            const expected = model.take_back()
            assert_true(pile.peek() == expected and pile.pop() == expected, "pop")
        }
        assert_seq_eq(pile.as_slice(), model.view(), "content")
    }
    assert_eq(pile.len(), model.len, "len")
    pile.clear()
    assert_true(pile.is_empty() and pile.peek_ref() == null, "clear")
    pile.deinit()
    pile = stack(0)
    assert_true(pile.pop() == null and check_leaks() == 0, "no leak")
}

fn by_sign(sign: &i32, a: i32, b: i32) Ord {
    return op_cmp(sign.* * a, sign.* * b)
}

// The model is kept ascending; `sign` is -1 where the heap gives the greatest first.
fn follow_heap_model(queue: Heap(i32), sign: i32) {
    let rng = random(6)
    let model: Model
    for _ in 0..MODEL_SIZE * 2 {
        if rng.next_range(0, 5) < 3 {
            const value = rng.next_range(0, 100) as i32
            queue.push(sign * value)
            let index: usize = 0
            for earlier in model.view() {
                index += (earlier < value) as usize
            }
            model.put(index, value)
        } else {
            const expected = if model.len > 0 { sign * model.take(0).value }
            assert_true(queue.peek() == expected and queue.pop() == expected, "pop")
        }
        assert_eq(queue.len(), model.len, "len")
    }
    queue.clear()
    assert_true(queue.is_empty(), "clear")
    queue.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "a Heap follows its model" {
    const minus: i32 = -1
    let zeroed: Heap(i32)
    follow_heap_model(zeroed, 1)
    follow_heap_model(heap(), 1)
    follow_heap_model(heap(&test_allocator), 1)
    follow_heap_model(heap(descending), -1)
    follow_heap_model(heap(descending, &test_allocator), -1)
    follow_heap_model(heap(&minus, by_sign), -1)
    follow_heap_model(heap(&minus, by_sign, &test_allocator), -1)
}

// It has no order of its own.
struct Task {
    priority: i32
}

fn by_priority(a: Task, b: Task) Ord {
    return op_cmp(a.priority, b.priority)
}

struct Deadline {
    day: i32
}

fn op_cmp(a: &Deadline, b: &Deadline) Ord {
    return op_cmp(a.day, b.day)
}

fn least_of(queue: Heap($T), a: T, b: T) T {
    defer queue.deinit()
    queue.push(a)
    queue.push(b)
    return queue.pop().value
}

test "a Heap takes its order from its function, or else from its values" {
    const urgent = least_of(heap(by_priority), Task { priority = 2 }, Task { priority = 1 })
    assert_eq(urgent.priority, 1, "a function")
    let deadlines: Heap(Deadline)
    assert_eq(least_of(deadlines, Deadline { day = 9 }, Deadline { day = 4 }).day, 4, "op_cmp")
    let words: Heap(String)
    assert_eq(least_of(words, "pear", "fig"), "fig", "text")
}

enum Urgency {
    Now = -1
    Soon
    Later
}

test "a zeroed Heap orders an enum by its tag" {
    let jobs: Heap(Urgency)
    defer jobs.deinit()
    for urgency in [Later, Now, Soon] {
        jobs.push(urgency)
    }
    assert_seq_eq([jobs.pop().value, jobs.pop().value], [Now, Soon], "least first")
}
