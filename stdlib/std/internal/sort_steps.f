// What the stable and the unstable sort share: runs, pivots and the sorting of short arrays.
//
// The hot loops choose with arithmetic instead of branches, because the outcome of a comparison
// is what a processor cannot predict. An order that contradicts itself gives some arrangement of
// the same elements, and never an access outside the array.

pub import std.internal.order
import std.internal.storage

/// The most elements that `sort_short_array` takes.
pub const SHORT_ARRAY: usize = 32
/// Up to this length an insertion sort is done before the others have set up.
pub const TINY_ARRAY: usize = 20

/// Elements at the start of an array that are in order already, or strictly in reverse.
pub struct ExistingRun {
    len: usize
    is_reversed: bool
}

/// The longest run at the start of `len` elements.
pub fn find_existing_run(items: &$T, len: usize, order: $O) ExistingRun {
    if (len < 2) return .{ len, is_reversed = false }
    const is_reversed = sorts_before(order, items + 1, items)
    for end in 2..len {
        if sorts_before(order, items + end, items + (end - 1)) != is_reversed {
            return .{ len = end, is_reversed }
        }
    }
    return .{ len, is_reversed }
}

/// Sorts `len` elements, of which the first `sorted` are in order and at least one. Stable.
pub fn sort_by_insertion(items: &$T, sorted: usize, len: usize, order: $O) {
    for i in sorted..len {
        let hole = items + i
        if (!sorts_before(order, hole, hole - 1)) continue
        const item = hole.*
        loop {
            hole.* = (hole - 1).*
            hole -= 1
            if (hole == items or !sorts_before(order, &item, hole - 1)) break
        }
        hole.* = item
    }
}

/// Sorts up to `SHORT_ARRAY` elements, with scratch space for as many. Stable.
pub fn sort_short_array(items: &$T, len: usize, scratch: &T, order: $O) {
    if len < 8 {
        sort_by_insertion(items, 1, len, order)
        return
    }
    const half = len / 2
    sort_half_into(items, half, scratch, order)
    sort_half_into(items + half, len - half, scratch + half, order)
    merge_halves_into(scratch, len, items, order)
}

/// An element near the median of at least 8: the median of three, of nine, and so on.
pub fn choose_pivot(items: &$T, len: usize, order: $O) &T {
    const eighth = len / 8
    let a = items
    let b = items + 4 * eighth
    let c = items + 7 * eighth
    if eighth >= 8 {
        a = choose_pivot(a, eighth, order)
        b = choose_pivot(b, eighth, order)
        c = choose_pivot(c, eighth, order)
    }
    const a_before_b = sorts_before(order, a, b)
    if (a_before_b != sorts_before(order, a, c)) return a
    return if a_before_b == sorts_before(order, b, c) { b } else { c }
}

// Sorts 4 to 16 elements into `to`, and leaves `from` in any state.
fn sort_half_into(from: &$T, len: usize, to: &T, order: $O) {
    let sorted: usize = 4
    if len >= 8 {
        sort_four_into(from, from, order)
        sort_four_into(from + 4, from + 4, order)
        merge_halves_into(from, 8, to, order)
        sorted = 8
    } else {
        sort_four_into(from, to, order)
    }
    for i in sorted..len {
        (to + i).* = (from + i).*
        sort_by_insertion(to, i, i + 1, order)
    }
}

// Five comparisons: order each pair, find the least and the greatest, order the other two.
fn sort_four_into(from: &$T, to: &T, order: $O) {
    const left_swapped = sorts_before(order, from + 1, from) as usize
    const right_swapped = sorts_before(order, from + 3, from + 2) as usize
    const a = from + left_swapped
    const b = from + (left_swapped ^ 1)
    const c = from + 2 + right_swapped
    const d = from + 2 + (right_swapped ^ 1)

    const c_is_least = sorts_before(order, c, a)
    const b_is_greatest = sorts_before(order, d, b)
    const least = if c_is_least { c } else { a }
    const greatest = if b_is_greatest { b } else { d }
    const earlier = if c_is_least { a } else if b_is_greatest { c } else { b }
    const later = if b_is_greatest { d } else if c_is_least { b } else { c }

    const swapped = sorts_before(order, later, earlier)
    const second = if swapped { later } else { earlier }
    const third = if swapped { earlier } else { later }
    (to as &[T; 4]).* = [least.*, second.*, third.*, greatest.*]
}

/// Merges the sorted halves of `from` from both ends at once, which needs no test for the end of
/// either half and gives the processor two independent chains of work.
pub fn merge_halves_into(from: &$T, len: usize, to: &T, order: $O) {
    const half = len / 2
    let left = from
    let right = from + half
    let left_last = right - 1
    let right_last = from + (len - 1)
    for i in 0..half {
        const right_first = sorts_before(order, right, left)
        const least = if right_first { right } else { left }
        (to + i).* = least.*
        right += right_first as usize
        left += !right_first as usize

        const left_ends = sorts_before(order, right_last, left_last)
        const greatest = if left_ends { left_last } else { right_last }
        (to + (len - 1 - i)).* = greatest.*
        left_last -= left_ends as usize
        right_last -= !left_ends as usize
    }
    if len % 2 == 1 {
        const left_remains = left <= left_last
        const middle = if left_remains { left } else { right }
        (to + half).* = middle.*
        left += left_remains as usize
    }
    // The two ends meet unless the order contradicts itself. Lose no element even then.
    if left != left_last + 1 {
        move_elements(to, from, len)
    }
}
