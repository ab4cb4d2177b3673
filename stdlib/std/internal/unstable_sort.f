// An unstable sort that allocates nothing: a pattern-defeating quicksort (Orson Peters, 2021)
// with a branchless Lomuto partition. It is linear on sorted or reversed input, O(n log k) for k
// distinct values, and falls back to heapsort so that no input takes more than O(n log n).

import std.internal.sort_steps
import std.internal.sorting_network

// Stack space for `sort_short_array`, enough for elements of up to 64 bytes.
const SCRATCH_WORDS = 256

/// Sorts the slice in place.
pub fn sort_unstably(items: $T[], order: $O) {
    if (size_of(T) == 0) return
    if items.len <= TINY_ARRAY {
        sort_by_insertion(items.ptr, 1, items.len, order)
        return
    }
    const run = find_existing_run(items.ptr, items.len, order)
    if run.len < items.len {
        let scratch: [u64; SCRATCH_WORDS]
        const depth = 2 * log2(items.len)
        partition_and_sort(items.ptr, items.len, null, depth, scratch.ptr as &T, order)
    } else if run.is_reversed {
        reverse_elements(items.ptr, items.len)
    }
}

// `floor` is an earlier pivot that no element here sorts before.
fn partition_and_sort(items: &$T, len: usize, floor: &T?, depth: u32, scratch: &T, order: $O) {
    loop {
        if len <= SHORT_ARRAY {
            if size_of(T) <= size_of(u64) {
                sort_by_networks(items, len, scratch, order)
            } else if SHORT_ARRAY * size_of(T) <= SCRATCH_WORDS * size_of(u64) {
                sort_short_array(items, len, scratch, order)
            } else {
                sort_by_insertion(items, 1, len, order)
            }
            return
        }
        if depth == 0 {
            sort_as_heap(items, len, order)
            return
        }
        depth -= 1

        swap_elements(items, choose_pivot(items, len, order))
        let done: usize
        if floor != null and !sorts_before(order, floor.value, items) {
            // The pivot equals the floor, so all its equals are in place once they are in front.
            done = 1 + move_to_front(items + 1, len - 1, items.*, NotAfter(O) { order })
            floor = null
        } else {
            const lesser = move_to_front(items + 1, len - 1, items.*, order)
            swap_elements(items, items + lesser)
            partition_and_sort(items, lesser, floor, depth, scratch, order)
            floor = items + lesser
            done = lesser + 1
        }
        items += done
        len -= done
    }
}

// Moves the elements that sort before `pivot` to the front, and returns their number. The first
// element is held aside, and the gap that it leaves follows the scan: two moves a step, no branch.
fn move_to_front(items: &$T, len: usize, pivot: T, order: $O) usize {
    const held = items.*
    let front: usize = 0
    for scan in 1..len {
        const item = (items + scan).*
        const belongs_in_front = sorts_before(order, &item, &pivot)
        (items + scan - 1).* = (items + front).*
        (items + front).* = item
        front += belongs_in_front as usize
    }
    (items + len - 1).* = (items + front).*
    (items + front).* = held
    return front + sorts_before(order, &held, &pivot) as usize
}

fn sort_as_heap(items: &$T, len: usize, order: $O) {
    for done in 0..len / 2 {
        sink_in_heap(items, len, len / 2 - 1 - done, order)
    }
    for done in 1..len {
        swap_elements(items, items + (len - done))
        sink_in_heap(items, len - done, 0, order)
    }
}

fn sink_in_heap(items: &$T, len: usize, parent: usize, order: $O) {
    loop {
        let child = 2 * parent + 1
        if (child >= len) return
        if child + 1 < len {
            child += sorts_before(order, items + child, items + child + 1) as usize
        }
        if (!sorts_before(order, items + parent, items + child)) return
        swap_elements(items + parent, items + child)
        parent = child
    }
}
