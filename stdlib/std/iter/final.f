// The part of `std.iter` that runs a pipeline to its end. Each step takes an iterator, or anything
// that `for` accepts.

import std.dict
import std.internal.traverse
import std.list
import std.set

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
