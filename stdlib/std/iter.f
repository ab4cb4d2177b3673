// Pipelines over iterators. An iterator is any value with a `next`; ranges count as iterators
// here, and a slice or a container gives one by `iter()`. Each function works on a copy of it.
//
// The lazy steps do nothing until their result is iterated. Names such as `sum` and `take` are
// common, so most are `#fallback`: a program's own function of the same name comes first.

pub import std.option
import std.dict
import std.internal.traverse
import std.list
import std.set

/// The items of `I` that a function accepts.
pub struct FilterIter(I, T) {
    it: I
    f: fn(T) bool
}

/// The items of `I` that a function with a context accepts.
pub struct FilterWithIter(I, T, C) {
    it: I
    ctx: &C
    f: fn(&C, T) bool
}

/// A function's result for each item of `I`.
pub struct MapIter(I, T, U) {
    it: I
    f: fn(T) U
}

/// The result of a function with a context for each item of `I`.
pub struct MapWithIter(I, T, U, C) {
    it: I
    ctx: &C
    f: fn(&C, T) U
}

/// The items of `I`, each with its position.
pub struct EnumerateIter(I, T) {
    it: I
    position: usize
}

/// The first items of `I`.
pub struct TakeIter(I, T) {
    it: I
    remaining: usize
}

/// The items of `I` after the first few.
pub struct SkipIter(I, T) {
    it: I
    to_skip: usize
}

/// The items of `I` before the first that a callback refuses.
pub struct TakeWhileIter(I, T, F) {
    it: I
    f: F
    is_done: bool
}

/// The items of `I` from the first that a callback refuses.
pub struct SkipWhileIter(I, T, F) {
    it: I
    f: F
    is_skipping: bool
}

/// Pairs of items, until either iterator ends.
pub struct ZipIter(I, J, T, U) {
    a: I
    b: J
}

/// Pairs of optional items, until both iterators end.
pub struct ZipLongestIter(I, J, T, U) {
    a: I?
    b: J?
}

/// The items of `I`, then those of `J`.
pub struct ChainIter(I, J, T) {
    a: I?
    b: J
}

/// Integers at a fixed distance from each other.
pub struct StepIter(T) {
    current: T
    end: T
    step: T
}

// Sources

/// Takes the first integer off the range, which makes a range an iterator.
pub #fallback fn next(range: &Range($T)) T? {
    const first = range.start
    if (first >= range.end) return null
    range.* = first + 1..range.end
    return first
}

/// `start`, `start + step` and so on, up or down to but without `end`. Panics if `step` is 0.
pub #caller fn range_step(start: $T, end: T, step: T) StepIter(T) {
    if step == 0 {
        panic("range step is zero")
    }
    return .{ current = start, end, step }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &StepIter($T)) StepIter(T) {
    return self.*
}

/// The next integer, or null at the end.
pub fn next(self: &StepIter($T)) T? {
    const value = self.current
    const is_inside = if self.step > 0 { value < self.end } else { value > self.end }
    if (!is_inside) return null
    self.current = checked_add(value, self.step) ?? self.end
    return value
}

// Lazy steps

/// The items that `f(item)` accepts.
pub fn filter(it: $I, f: fn(Item(I)) bool) FilterIter(I, Item(I)) {
    return .{ it, f }
}

/// The same, where each item converts to the `T` that `f` takes.
pub #fallback fn filter(it: $I, f: fn($T) bool) FilterIter(I, T) {
    return .{ it, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &FilterIter($I, $T)) FilterIter(I, T) {
    return self.*
}

/// The next accepted item, or null at the end.
pub fn next(self: &FilterIter($I, $T)) T? {
    loop {
        const item: T = self.it.next() ?? { return null }
        if (self.f(item)) return Some(item)
    }
}

/// The items that `f(ctx, item)` accepts. `ctx` must outlive the iterator.
pub fn filter(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) FilterWithIter(I, Item(I), C) {
    return .{ it, ctx, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &FilterWithIter($I, $T, $C)) FilterWithIter(I, T, C) {
    return self.*
}

/// The next accepted item, or null at the end.
pub fn next(self: &FilterWithIter($I, $T, $C)) T? {
    loop {
        const item = self.it.next() ?? { return null }
        if (self.f(self.ctx, item)) return Some(item)
    }
}

/// `f(item)` for each item.
pub fn map(it: $I, f: fn(Item(I)) $U) MapIter(I, Item(I), U) {
    return .{ it, f }
}

/// The same, where each item converts to the `T` that `f` takes.
pub #fallback fn map(it: $I, f: fn($T) $U) MapIter(I, T, U) {
    return .{ it, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &MapIter($I, $T, $U)) MapIter(I, T, U) {
    return self.*
}

/// The next result, or null at the end.
pub fn next(self: &MapIter($I, $T, $U)) U? {
    const item = self.it.next() ?? { return null }
    return Some(self.f(item))
}

/// `f(ctx, item)` for each item. `ctx` must outlive the iterator.
pub fn map(it: $I, ctx: &$C, f: fn(&C, Item(I)) $U) MapWithIter(I, Item(I), U, C) {
    return .{ it, ctx, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &MapWithIter($I, $T, $U, $C)) MapWithIter(I, T, U, C) {
    return self.*
}

/// The next result, or null at the end.
pub fn next(self: &MapWithIter($I, $T, $U, $C)) U? {
    const item = self.it.next() ?? { return null }
    return Some(self.f(self.ctx, item))
}

/// `(position, item)` for each item, counting from 0.
pub #fallback fn enumerate(it: $I) EnumerateIter(I, Item(I)) {
    return .{ it, position = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &EnumerateIter($I, $T)) EnumerateIter(I, T) {
    return self.*
}

/// The next position and item, or null at the end.
pub fn next(self: &EnumerateIter($I, $T)) (usize, T)? {
    const item = self.it.next() ?? { return null }
    self.position += 1
    return (self.position - 1, item)
}

/// At most the first `n` items.
pub #fallback fn take(it: $I, n: usize) TakeIter(I, Item(I)) {
    return .{ it, remaining = n }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &TakeIter($I, $T)) TakeIter(I, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &TakeIter($I, $T)) T? {
    if (self.remaining == 0) return null
    self.remaining -= 1
    return self.it.next()
}

/// The items after the first `n`.
pub #fallback fn skip(it: $I, n: usize) SkipIter(I, Item(I)) {
    return .{ it, to_skip = n }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &SkipIter($I, $T)) SkipIter(I, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &SkipIter($I, $T)) T? {
    loop {
        const item = self.it.next()
        if (self.to_skip == 0 or !item.has_value) return item
        self.to_skip -= 1
    }
}

/// The items before the first that `f(item)` refuses.
pub #fallback fn take_while(
    it: $I,
    f: fn(Item(I)) bool,
) TakeWhileIter(I, Item(I), fn(Item(I)) bool) {
    return .{ it, f, is_done = false }
}

/// The items before the first that `f(ctx, item)` refuses. `ctx` must outlive the iterator.
pub #fallback fn take_while(
    it: $I,
    ctx: &$C,
    f: fn(&C, Item(I)) bool,
) TakeWhileIter(I, Item(I), WithContext(C, fn(&C, Item(I)) bool)) {
    return .{ it, f = with_context(ctx, f), is_done = false }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &TakeWhileIter($I, $T, $F)) TakeWhileIter(I, T, F) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &TakeWhileIter($I, $T, $F)) T? {
    if (self.is_done) return null
    const item = self.it.next() ?? { return null }
    if (call_back(self.f, item)) return Some(item)
    self.is_done = true
    return null
}

/// The items from the first that `f(item)` refuses.
pub #fallback fn skip_while(
    it: $I,
    f: fn(Item(I)) bool,
) SkipWhileIter(I, Item(I), fn(Item(I)) bool) {
    return .{ it, f, is_skipping = true }
}

/// The items from the first that `f(ctx, item)` refuses. `ctx` must outlive the iterator.
pub #fallback fn skip_while(
    it: $I,
    ctx: &$C,
    f: fn(&C, Item(I)) bool,
) SkipWhileIter(I, Item(I), WithContext(C, fn(&C, Item(I)) bool)) {
    return .{ it, f = with_context(ctx, f), is_skipping = true }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &SkipWhileIter($I, $T, $F)) SkipWhileIter(I, T, F) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &SkipWhileIter($I, $T, $F)) T? {
    loop {
        const item = self.it.next() ?? { return null }
        self.is_skipping = self.is_skipping and call_back(self.f, item)
        if (!self.is_skipping) return Some(item)
    }
}

/// Pairs of an item of `a` and one of `b`, until either ends.
pub #fallback fn zip(a: $I, b: $J) ZipIter(I, J, Item(I), Item(J)) {
    return .{ a, b }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ZipIter($I, $J, $T, $U)) ZipIter(I, J, T, U) {
    return self.*
}

/// The next pair, or null at the end.
pub fn next(self: &ZipIter($I, $J, $T, $U)) (T, U)? {
    const first = self.a.next() ?? { return null }
    const second = self.b.next() ?? { return null }
    return (first, second)
}

/// Pairs of an item of `a` and one of `b`, with null for the one that ends first.
pub #fallback fn zip_longest(a: $I, b: $J) ZipLongestIter(I, J, Item(I), Item(J)) {
    return .{ a = Some(a), b = Some(b) }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ZipLongestIter($I, $J, $T, $U)) ZipLongestIter(I, J, T, U) {
    return self.*
}

/// The next pair, or null once both have ended.
pub fn next(self: &ZipLongestIter($I, $J, $T, $U)) (T?, U?)? {
    const first = next_until_ended(&self.a, T)
    const second = next_until_ended(&self.b, U)
    if (!first.has_value and !second.has_value) return null
    return (first, second)
}

/// The items of `a`, then those of `b`.
pub #fallback fn chain(a: $I, b: $J) ChainIter(I, J, Item(I)) {
    return .{ a = Some(a), b }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ChainIter($I, $J, $T)) ChainIter(I, J, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &ChainIter($I, $J, $T)) T? {
    const item = next_until_ended(&self.a, T)
    return if item.has_value { item } else { self.b.next() }
}

// Drops the iterator at its end, since nothing says what a further `next` would do.
fn next_until_ended(it: &Option($I), _: Type($T)) T? {
    if (!it.has_value) return null
    const item = it.value.next()
    if !item.has_value {
        it.* = null
    }
    return item
}

// Final steps. They also take anything that `for` accepts.

/// Starts from `init` and takes `f(total, item)` for each item.
pub fn reduce(it: $I, init: $A, f: fn(A, $T) A) A {
    return fold_items(it, init, f)
}

/// Starts from `init` and takes `f(ctx, total, item)` for each item.
pub fn reduce(it: $I, init: $A, ctx: &$C, f: fn(&C, A, $T) A) A {
    return fold_items(it, init, with_context(ctx, f))
}

/// Starts from the first item and takes `f(total, item)` for the others; null if none.
pub fn reduce(it: $I, f: fn($A, $T) A) A? {
    return reduce_items(it, A, f)
}

/// Starts from the first item and takes `f(ctx, total, item)` for the others; null if none.
pub fn reduce(it: $I, ctx: &$C, f: fn(&C, $A, $T) A) A? {
    return reduce_items(it, A, with_context(ctx, f))
}

/// Starts from `init` and takes `f(total, item)` for each item.
pub #fallback fn fold(it: $I, init: $A, f: fn(A, $T) A) A {
    return fold_items(it, init, f)
}

/// Starts from `init` and takes `f(ctx, total, item)` for each item.
pub #fallback fn fold(it: $I, init: $A, ctx: &$C, f: fn(&C, A, $T) A) A {
    return fold_items(it, init, with_context(ctx, f))
}

/// Calls `f(item)` for each item.
pub #fallback fn each(it: $I, f: fn(Item(I)) $R) {
    call_with_each(it, f)
}

/// Calls `f(ctx, item)` for each item.
pub #fallback fn each(it: $I, ctx: &$C, f: fn(&C, Item(I)) $R) {
    call_with_each(it, with_context(ctx, f))
}

/// The number of items.
pub #fallback fn count(it: $I) usize {
    let total: usize = 0
    for _ in it {
        total += 1
    }
    return total
}

/// The number of items that `f(item)` accepts.
pub #fallback fn count(it: $I, f: fn(Item(I)) bool) usize {
    return count_accepted(it, f)
}

/// The number of items that `f(ctx, item)` accepts.
pub #fallback fn count(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) usize {
    return count_accepted(it, with_context(ctx, f))
}

/// Whether `f(item)` accepts any item. It stops at the first.
pub #fallback fn any(it: $I, f: fn(Item(I)) bool) bool {
    return position_answering(it, true, f) != null
}

/// Whether `f(ctx, item)` accepts any item. It stops at the first.
pub #fallback fn any(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) bool {
    return position_answering(it, true, with_context(ctx, f)) != null
}

/// Whether `f(item)` accepts every item. It stops at the first that is refused.
pub #fallback fn all(it: $I, f: fn(Item(I)) bool) bool {
    return position_answering(it, false, f) == null
}

/// Whether `f(ctx, item)` accepts every item. It stops at the first that is refused.
pub #fallback fn all(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) bool {
    return position_answering(it, false, with_context(ctx, f)) == null
}

/// The first item that `f(item)` accepts, or null.
pub #fallback fn find(it: $I, f: fn(Item(I)) bool) Item(I)? {
    return first_accepted(it, f)
}

/// The first item that `f(ctx, item)` accepts, or null.
pub #fallback fn find(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) Item(I)? {
    return first_accepted(it, with_context(ctx, f))
}

/// The position of the first item that `f(item)` accepts, or null.
pub #fallback fn position(it: $I, f: fn(Item(I)) bool) usize? {
    return position_answering(it, true, f)
}

/// The position of the first item that `f(ctx, item)` accepts, or null.
pub #fallback fn position(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) usize? {
    return position_answering(it, true, with_context(ctx, f))
}

/// The last item, or null.
pub #fallback fn last(it: $I) Item(I)? {
    let latest: Item(I)? = null
    for item in it {
        latest = Some(item)
    }
    return latest
}

/// The sum of the items, or zero. It overflows as `+` does.
pub #fallback #caller fn sum(it: $I) Item(I) {
    let total: Item(I)
    for item in it {
        total = total + item
    }
    return total
}

/// The first of the least items, or null.
pub #fallback fn min(it: $I) Item(I)? {
    return extreme_item(it, Extreme.LeastKey)
}

/// The first of the greatest items, or null.
pub #fallback fn max(it: $I) Item(I)? {
    return extreme_item(it, Extreme.GreatestKey)
}

/// The first item with the least `key(item)`, or null.
pub #fallback fn min_by(it: $I, key: fn(Item(I)) $K) Item(I)? {
    return extreme_item(it, K, Extreme.LeastKey, key)
}

/// The first item with the least `key(ctx, item)`, or null.
pub #fallback fn min_by(it: $I, ctx: &$C, key: fn(&C, Item(I)) $K) Item(I)? {
    return extreme_item(it, K, Extreme.LeastKey, with_context(ctx, key))
}

/// The first item with the greatest `key(item)`, or null.
pub #fallback fn max_by(it: $I, key: fn(Item(I)) $K) Item(I)? {
    return extreme_item(it, K, Extreme.GreatestKey, key)
}

/// The first item with the greatest `key(ctx, item)`, or null.
pub #fallback fn max_by(it: $I, ctx: &$C, key: fn(&C, Item(I)) $K) Item(I)? {
    return extreme_item(it, K, Extreme.GreatestKey, with_context(ctx, key))
}

/// A new list of the items. The caller frees it with `deinit`.
pub #fallback fn to_list(it: $I) List(Item(I)) {
    return to_list(it, null)
}

/// A new list of the items. The caller frees it with `deinit`.
pub #fallback fn to_list(it: $I, allocator: &Allocator?) List(Item(I)) {
    let items: List(Item(I)) = list_with_capacity(0, allocator)
    for item in it {
        items.push(item)
    }
    return items
}

/// A new Set of the items. The caller frees it with `deinit`.
pub #fallback fn to_set(it: $I) Set(Item(I)) {
    return to_set(it, null)
}

/// A new Set of the items. The caller frees it with `deinit`.
pub #fallback fn to_set(it: $I, allocator: &Allocator?) Set(Item(I)) {
    let items: Set(Item(I)) = set(allocator)
    for item in it {
        items.add(item)
    }
    return items
}

/// A new Dict, for the caller to free, with each item under `key(item)`. Later items win.
pub #fallback fn to_dict(it: $I, key: fn(Item(I)) $K) Dict(K, Item(I)) {
    return to_dict(it, key, null)
}

/// A new Dict, for the caller to free, with each item under `key(ctx, item)`. Later items win.
pub #fallback fn to_dict(it: $I, ctx: &$C, key: fn(&C, Item(I)) $K) Dict(K, Item(I)) {
    return to_dict(it, ctx, key, null)
}

/// A new Dict, for the caller to free, with each item under `key(item)`. Later items win.
pub #fallback fn to_dict(it: $I, key: fn(Item(I)) $K, allocator: &Allocator?) Dict(K, Item(I)) {
    return items_by_key(it, K, key, allocator)
}

/// A new Dict, for the caller to free, with each item under `key(ctx, item)`. Later items win.
pub #fallback fn to_dict(
    it: $I,
    ctx: &$C,
    key: fn(&C, Item(I)) $K,
    allocator: &Allocator?,
) Dict(K, Item(I)) {
    return items_by_key(it, K, with_context(ctx, key), allocator)
}

fn items_by_key(it: $I, _: Type($K), key: $F, allocator: &Allocator?) Dict(K, Item(I)) {
    let items: Dict(K, Item(I)) = dict(allocator)
    for item in it {
        items.set(call_back(key, item), item)
    }
    return items
}
