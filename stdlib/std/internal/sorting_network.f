// Sorts short arrays of small elements with fixed sequences of exchanges, which keep the elements
// in registers and take no branch. The sequences have the fewest known steps for their lengths.

import std.internal.sort_steps
import std.internal.storage

/// Sorts up to `SHORT_ARRAY` elements, with scratch space for as many. Not stable.
pub fn sort_by_networks(items: &$T, len: usize, scratch: &T, order: $O) {
    if len < 18 {
        sort_part(items, len, order)
        return
    }
    sort_part(items, len / 2, order)
    sort_part(items + len / 2, len - len / 2, order)
    merge_halves_into(items, len, scratch, order)
    move_elements(items, scratch, len)
}

fn sort_part(items: &$T, len: usize, order: $O) {
    let sorted: usize = 1
    if len >= 13 {
        sort_thirteen(items, order)
        sorted = 13
    } else if len >= 9 {
        sort_nine(items, order)
        sorted = 9
    }
    sort_by_insertion(items, sorted, len, order)
}

fn sort_nine(items: &$T, order: $O) {
    order_pair(items, items + 3, order)
    order_pair(items + 1, items + 7, order)
    order_pair(items + 2, items + 5, order)
    order_pair(items + 4, items + 8, order)
    order_pair(items, items + 7, order)
    order_pair(items + 2, items + 4, order)
    order_pair(items + 3, items + 8, order)
    order_pair(items + 5, items + 6, order)
    order_pair(items, items + 2, order)
    order_pair(items + 1, items + 3, order)
    order_pair(items + 4, items + 5, order)
    order_pair(items + 7, items + 8, order)
    order_pair(items + 1, items + 4, order)
    order_pair(items + 3, items + 6, order)
    order_pair(items + 5, items + 7, order)
    order_pair(items, items + 1, order)
    order_pair(items + 2, items + 4, order)
    order_pair(items + 3, items + 5, order)
    order_pair(items + 6, items + 8, order)
    order_pair(items + 2, items + 3, order)
    order_pair(items + 4, items + 5, order)
    order_pair(items + 6, items + 7, order)
    order_pair(items + 1, items + 2, order)
    order_pair(items + 3, items + 4, order)
    order_pair(items + 5, items + 6, order)
}

fn sort_thirteen(items: &$T, order: $O) {
    order_pair(items, items + 12, order)
    order_pair(items + 1, items + 10, order)
    order_pair(items + 2, items + 9, order)
    order_pair(items + 3, items + 7, order)
    order_pair(items + 5, items + 11, order)
    order_pair(items + 6, items + 8, order)
    order_pair(items + 1, items + 6, order)
    order_pair(items + 2, items + 3, order)
    order_pair(items + 4, items + 11, order)
    order_pair(items + 7, items + 9, order)
    order_pair(items + 8, items + 10, order)
    order_pair(items, items + 4, order)
    order_pair(items + 1, items + 2, order)
    order_pair(items + 3, items + 6, order)
    order_pair(items + 7, items + 8, order)
    order_pair(items + 9, items + 10, order)
    order_pair(items + 11, items + 12, order)
    order_pair(items + 4, items + 6, order)
    order_pair(items + 5, items + 9, order)
    order_pair(items + 8, items + 11, order)
    order_pair(items + 10, items + 12, order)
    order_pair(items, items + 5, order)
    order_pair(items + 3, items + 8, order)
    order_pair(items + 4, items + 7, order)
    order_pair(items + 6, items + 11, order)
    order_pair(items + 9, items + 10, order)
    order_pair(items, items + 1, order)
    order_pair(items + 2, items + 5, order)
    order_pair(items + 6, items + 9, order)
    order_pair(items + 7, items + 8, order)
    order_pair(items + 10, items + 11, order)
    order_pair(items + 1, items + 3, order)
    order_pair(items + 2, items + 4, order)
    order_pair(items + 5, items + 6, order)
    order_pair(items + 9, items + 10, order)
    order_pair(items + 1, items + 2, order)
    order_pair(items + 3, items + 4, order)
    order_pair(items + 5, items + 7, order)
    order_pair(items + 6, items + 8, order)
    order_pair(items + 2, items + 3, order)
    order_pair(items + 4, items + 5, order)
    order_pair(items + 6, items + 7, order)
    order_pair(items + 8, items + 9, order)
    order_pair(items + 3, items + 4, order)
    order_pair(items + 5, items + 6, order)
}

fn order_pair(low: &$T, high: &T, order: $O) {
    const first = low.*
    const second = high.*
    const is_swapped = sorts_before(order, &second, &first)
    low.* = if is_swapped { second } else { first }
    high.* = if is_swapped { first } else { second }
}
