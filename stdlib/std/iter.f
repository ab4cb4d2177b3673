// Pipelines over iterators. An iterator is any value with a `next`. A range, array, slice, `String`
// or `List` serves as one, and other containers give one by `iter()`. Each step works on a copy.
//
// The lazy steps do nothing until their result is iterated. Names such as `sum` and `take` are
// common, so most are `#fallback`: a program's own function of the same name comes first.

pub import std.iter.final
pub import std.option
import std.internal.callback
import std.list

// What a lazy step reads: an iterator, or a sequence of which `taken` elements have been read.
struct Source(I) {
    items: I
    taken: usize
}

/// The items of `I` that a function accepts.
pub struct FilterIter(I, T) {
    it: Source(I)
    f: fn(T) bool
}

/// The items of `I` that a function with a context accepts.
pub struct FilterWithIter(I, T, C) {
    it: Source(I)
    ctx: &C
    f: fn(&C, T) bool
}

/// A function's result for each item of `I`.
pub struct MapIter(I, T, U) {
    it: Source(I)
    f: fn(T) U
}

/// The result of a function with a context for each item of `I`.
pub struct MapWithIter(I, T, U, C) {
    it: Source(I)
    ctx: &C
    f: fn(&C, T) U
}

/// The items of `I`, each with its position.
pub struct EnumerateIter(I, T) {
    it: Source(I)
    position: usize
}

/// The first items of `I`.
pub struct TakeIter(I, T) {
    it: Source(I)
    remaining: usize
}

/// The items of `I` after the first few.
pub struct SkipIter(I, T) {
    it: Source(I)
    to_skip: usize
}

/// The items of `I` before the first that a callback refuses.
pub struct TakeWhileIter(I, T, F) {
    it: Source(I)
    f: F
    is_done: bool
}

/// The items of `I` from the first that a callback refuses.
pub struct SkipWhileIter(I, T, F) {
    it: Source(I)
    f: F
    is_skipping: bool
}

/// Pairs of items, until either iterator ends.
pub struct ZipIter(I, J, T, U) {
    a: Source(I)
    b: Source(J)
}

/// Pairs of optional items, until both iterators end.
pub struct ZipLongestIter(I, J, T, U) {
    a: Source(I)?
    b: Source(J)?
}

/// The items of `I`, then those of `J`.
pub struct ChainIter(I, J, T) {
    a: Source(I)?
    b: Source(J)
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
    return .{ it = source(it), f }
}

/// The same, where each item converts to the `T` that `f` takes.
pub #fallback fn filter(it: $I, f: fn($T) bool) FilterIter(I, T) {
    return .{ it = source(it), f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &FilterIter($I, $T)) FilterIter(I, T) {
    return self.*
}

/// The next accepted item, or null at the end.
pub fn next(self: &FilterIter($I, $T)) T? {
    loop {
        const item: T = self.it.pull() ?? { return null }
        if (self.f(item)) return Some(item)
    }
}

/// The items that `f(ctx, item)` accepts. `ctx` must outlive the iterator.
pub fn filter(it: $I, ctx: &$C, f: fn(&C, Item(I)) bool) FilterWithIter(I, Item(I), C) {
    return .{ it = source(it), ctx, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &FilterWithIter($I, $T, $C)) FilterWithIter(I, T, C) {
    return self.*
}

/// The next accepted item, or null at the end.
pub fn next(self: &FilterWithIter($I, $T, $C)) T? {
    loop {
        const item = self.it.pull() ?? { return null }
        if (self.f(self.ctx, item)) return Some(item)
    }
}

/// `f(item)` for each item.
pub fn map(it: $I, f: fn(Item(I)) $U) MapIter(I, Item(I), U) {
    return .{ it = source(it), f }
}

/// The same, where each item converts to the `T` that `f` takes.
pub #fallback fn map(it: $I, f: fn($T) $U) MapIter(I, T, U) {
    return .{ it = source(it), f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &MapIter($I, $T, $U)) MapIter(I, T, U) {
    return self.*
}

/// The next result, or null at the end.
pub fn next(self: &MapIter($I, $T, $U)) U? {
    const item = self.it.pull() ?? { return null }
    return Some(self.f(item))
}

/// `f(ctx, item)` for each item. `ctx` must outlive the iterator.
pub fn map(it: $I, ctx: &$C, f: fn(&C, Item(I)) $U) MapWithIter(I, Item(I), U, C) {
    return .{ it = source(it), ctx, f }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &MapWithIter($I, $T, $U, $C)) MapWithIter(I, T, U, C) {
    return self.*
}

/// The next result, or null at the end.
pub fn next(self: &MapWithIter($I, $T, $U, $C)) U? {
    const item = self.it.pull() ?? { return null }
    return Some(self.f(self.ctx, item))
}

/// `(position, item)` for each item, counting from 0.
pub #fallback fn enumerate(it: $I) EnumerateIter(I, Item(I)) {
    return .{ it = source(it), position = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &EnumerateIter($I, $T)) EnumerateIter(I, T) {
    return self.*
}

/// The next position and item, or null at the end.
pub fn next(self: &EnumerateIter($I, $T)) (usize, T)? {
    const item = self.it.pull() ?? { return null }
    self.position += 1
    return (self.position - 1, item)
}

/// At most the first `n` items.
pub #fallback fn take(it: $I, n: usize) TakeIter(I, Item(I)) {
    return .{ it = source(it), remaining = n }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &TakeIter($I, $T)) TakeIter(I, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &TakeIter($I, $T)) T? {
    if (self.remaining == 0) return null
    self.remaining -= 1
    return self.it.pull()
}

/// The items after the first `n`.
pub #fallback fn skip(it: $I, n: usize) SkipIter(I, Item(I)) {
    return .{ it = source(it), to_skip = n }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &SkipIter($I, $T)) SkipIter(I, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &SkipIter($I, $T)) T? {
    loop {
        const item = self.it.pull()
        if (self.to_skip == 0 or !item.has_value) return item
        self.to_skip -= 1
    }
}

/// The items before the first that `f(item)` refuses.
pub #fallback fn take_while(
    it: $I,
    f: fn(Item(I)) bool,
) TakeWhileIter(I, Item(I), fn(Item(I)) bool) {
    return .{ it = source(it), f, is_done = false }
}

/// The items before the first that `f(ctx, item)` refuses. `ctx` must outlive the iterator.
pub #fallback fn take_while(
    it: $I,
    ctx: &$C,
    f: fn(&C, Item(I)) bool,
) TakeWhileIter(I, Item(I), WithContext(C, fn(&C, Item(I)) bool)) {
    return .{ it = source(it), f = with_context(ctx, f), is_done = false }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &TakeWhileIter($I, $T, $F)) TakeWhileIter(I, T, F) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &TakeWhileIter($I, $T, $F)) T? {
    if (self.is_done) return null
    const item = self.it.pull() ?? { return null }
    if (call_back(self.f, item)) return Some(item)
    self.is_done = true
    return null
}

/// The items from the first that `f(item)` refuses.
pub #fallback fn skip_while(
    it: $I,
    f: fn(Item(I)) bool,
) SkipWhileIter(I, Item(I), fn(Item(I)) bool) {
    return .{ it = source(it), f, is_skipping = true }
}

/// The items from the first that `f(ctx, item)` refuses. `ctx` must outlive the iterator.
pub #fallback fn skip_while(
    it: $I,
    ctx: &$C,
    f: fn(&C, Item(I)) bool,
) SkipWhileIter(I, Item(I), WithContext(C, fn(&C, Item(I)) bool)) {
    return .{ it = source(it), f = with_context(ctx, f), is_skipping = true }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &SkipWhileIter($I, $T, $F)) SkipWhileIter(I, T, F) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &SkipWhileIter($I, $T, $F)) T? {
    loop {
        const item = self.it.pull() ?? { return null }
        self.is_skipping = self.is_skipping and call_back(self.f, item)
        if (!self.is_skipping) return Some(item)
    }
}

/// Pairs of an item of `a` and one of `b`, until either ends.
pub #fallback fn zip(a: $I, b: $J) ZipIter(I, J, Item(I), Item(J)) {
    return .{ a = source(a), b = source(b) }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ZipIter($I, $J, $T, $U)) ZipIter(I, J, T, U) {
    return self.*
}

/// The next pair, or null at the end.
pub fn next(self: &ZipIter($I, $J, $T, $U)) (T, U)? {
    const first = self.a.pull() ?? { return null }
    const second = self.b.pull() ?? { return null }
    return (first, second)
}

/// Pairs of an item of `a` and one of `b`, with null for the one that ends first.
pub #fallback fn zip_longest(a: $I, b: $J) ZipLongestIter(I, J, Item(I), Item(J)) {
    return .{ a = source(a), b = source(b) }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ZipLongestIter($I, $J, $T, $U)) ZipLongestIter(I, J, T, U) {
    return self.*
}

/// The next pair, or null once both have ended.
pub fn next(self: &ZipLongestIter($I, $J, $T, $U)) (T?, U?)? {
    const first = pull_until_ended(&self.a)
    const second = pull_until_ended(&self.b)
    if (!first.has_value and !second.has_value) return null
    return (first, second)
}

/// The items of `a`, then those of `b`.
pub #fallback fn chain(a: $I, b: $J) ChainIter(I, J, Item(I)) {
    return .{ a = source(a), b = source(b) }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(self: &ChainIter($I, $J, $T)) ChainIter(I, J, T) {
    return self.*
}

/// The next item, or null at the end.
pub fn next(self: &ChainIter($I, $J, $T)) T? {
    const item = pull_until_ended(&self.a)
    return if item.has_value { item } else { self.b.pull() }
}

fn source(items: $I) Source(I) {
    return .{ items, taken = 0 }
}

fn pull(from: &Source($I)) Item(I)? {
    return from.items.item_after(&from.taken)
}

#fallback fn item_after(it: &$I, _: &usize) Item(I)? {
    return it.next()
}

fn item_after(items: $T[], taken: &usize) T? {
    const item = items.get(taken.*)
    taken.* += item.has_value as usize
    return item
}

fn item_after(items: List($T), taken: &usize) T? {
    return items.as_slice().item_after(taken)
}

// Drops the iterator at its end, since nothing says what a further `next` would do.
fn pull_until_ended(it: &Option(Source($I))) Item(I)? {
    if (!it.has_value) return null
    const item = it.value.pull()
    if !item.has_value {
        it.* = null
    }
    return item
}
