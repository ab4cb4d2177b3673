// The loops behind `find`, `count`, `fold` and their kin, shared by iterators and containers.
// `items` is an iterator or anything that `for` accepts, and `f` either form of a callback.

pub import std.internal.callback

/// Lets `for` take an iterator that has no `iter` of its own.
pub #fallback fn iter(it: &$I) I {
    return it.*
}

/// The first item that `f` accepts.
pub fn first_accepted(items: $I, f: $F) Item(I)? {
    for item in items {
        if (call_back(f, item)) return Some(item)
    }
    return null
}

/// The position of the first item for which `f` gives `answer`.
pub fn position_answering(items: $I, answer: bool, f: $F) usize? {
    let position: usize = 0
    for item in items {
        if (call_back(f, item) == answer) return position
        position += 1
    }
    return null
}

/// The number of items that `f` accepts.
pub fn count_accepted(items: $I, f: $F) usize {
    let total: usize = 0
    for item in items {
        total += call_back(f, item) as usize
    }
    return total
}

/// Calls `f` with each item.
pub fn call_with_each(items: $I, f: $F) {
    for item in items {
        call_back(f, item)
    }
}

/// Replaces `total` by `f(total, item)` for each item.
pub fn fold_items(items: $I, total: $A, f: $F) A {
    for item in items {
        total = call_back(f, total, item)
    }
    return total
}

/// Folds the items into the first of them; null if there is none.
pub fn reduce_items(items: $I, _: Type($A), f: $F) A? {
    let total: A? = null
    for item in items {
        const combined: A = if total.has_value { call_back(f, total.value, item) } else { item }
        total = Some(combined)
    }
    return total
}

/// Which end of the order `extreme_item` looks for.
pub enum Extreme {
    LeastKey
    GreatestKey
}

/// The first of the items whose key, `f(item)`, is the least or the greatest.
pub fn extreme_item(items: $I, _: Type($K), wanted: Extreme, f: $F) Item(I)? {
    let best: Item(I)? = null
    let best_key: K
    for item in items {
        const key = call_back(f, item)
        const is_better = !best.has_value
            or if wanted == Extreme.LeastKey { key < best_key } else { best_key < key }
        if is_better {
            best = Some(item)
            best_key = key
        }
    }
    return best
}

/// The first of the least or the greatest items.
pub fn extreme_item(items: $I, wanted: Extreme) Item(I)? {
    let key_type: Type(Item(I))
    const key: fn(Item(I)) Item(I) = item_itself
    return extreme_item(items, key_type, wanted, key)
}

fn item_itself(item: $T) T {
    return item
}
