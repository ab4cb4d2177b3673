// A stable sort that is linear on sorted input and O(n log n) on any. It merges the runs that
// the input has in the order of powersort (Munro and Wild, 2018). As in driftsort (Peters and
// Bergdoll, 2024), stretches with no long run are gathered up and given to a stable quicksort.

import std.internal.sort_steps
import std.internal.storage

// Scratch space for the whole input is fastest. Beyond this many bytes, half of it has to do.
const FULL_SCRATCH_BYTES: usize = 8_000_000
const STACK_SCRATCH_WORDS = 256
// The powers on the stack of runs rise strictly, and none is above 64.
const MOST_PENDING_RUNS = 66

// A stretch of the input. One that is not sorted yet fits the scratch space.
struct LazyRun {
    len: usize
    is_sorted: bool
}

/// Sorts the slice in place. Panics if the global allocator has no scratch space for it.
pub fn sort_stably(items: $T[], order: $O) {
    if (size_of(T) == 0) return
    if items.len <= TINY_ARRAY {
        sort_by_insertion(items.ptr, 1, items.len, order)
        return
    }
    const full = min(items.len, max(FULL_SCRATCH_BYTES / size_of(T), SHORT_ARRAY))
    const room = max(full, items.len - items.len / 2)
    const long_run = if items.len <= 4096 { min(items.len / 2, 64) } else { isqrt(items.len) }
    if room * size_of(T) <= STACK_SCRATCH_WORDS * size_of(u64) {
        let words: [u64; STACK_SCRATCH_WORDS]
        merge_by_power(items, long_run, slice_from_raw_parts(words.ptr as &T, room), order)
        return
    }
    const scratch = allocate_array(null, T, room)
    merge_by_power(items, long_run, slice_from_raw_parts(scratch, room), order)
    free_array(null, scratch, room)
}

// Runs shorter than `long_run` are left for the quicksort. With 0, nothing is: short stretches
// are sorted at once, which makes this a plain merge sort.
fn merge_by_power(items: $T[], long_run: usize, scratch: T[], order: $O) {
    let pending: [LazyRun; MOST_PENDING_RUNS]
    let powers: [u32; MOST_PENDING_RUNS]
    let height: usize = 0
    let current = take_lazy_run(items, long_run, scratch, order)
    let end = current.len
    loop {
        const following = take_lazy_run(items[end..], long_run, scratch, order)
        const power = boundary_power(end - current.len, end, end + following.len, items.len)
        loop {
            if (height == 0 or powers[height - 1] < power) break
            height -= 1
            const both = items[end - current.len - pending[height].len..end]
            current = join_lazy_runs(both, pending[height], current, scratch, order)
        }
        if (following.len == 0) break
        pending[height] = current
        powers[height] = power
        height += 1
        current = following
        end += following.len
    }
    settle_lazy_run(items, current, scratch, order)
}

// How deep the boundary between two runs lies in a perfectly balanced merge tree: the number of
// leading bits that their midpoints share, as fractions of the whole. The input's end is the root.
fn boundary_power(start: usize, boundary: usize, end: usize, total: usize) u32 {
    if (boundary == end) return 0
    const scale = ((1u64 << 62) + total - 1) / total
    return leading_zeros_u64(scale * (start + boundary) ^ scale * (boundary + end))
}

fn take_lazy_run(rest: $T[], long_run: usize, scratch: T[], order: $O) LazyRun {
    const run = find_existing_run(rest.ptr, rest.len, order)
    if run.len == rest.len or run.len >= max(long_run, SHORT_ARRAY) {
        if run.is_reversed {
            reverse_elements(rest.ptr, run.len)
        }
        return .{ len = run.len, is_sorted = true }
    }
    if (long_run > 0) return .{ len = min(long_run, rest.len), is_sorted = false }
    const len = min(SHORT_ARRAY, rest.len)
    sort_short_array(rest.ptr, len, scratch.ptr, order)
    return .{ len, is_sorted = true }
}

fn join_lazy_runs(both: $T[], left: LazyRun, right: LazyRun, scratch: T[], order: $O) LazyRun {
    if !left.is_sorted and !right.is_sorted and both.len <= scratch.len {
        return .{ len = both.len, is_sorted = false }
    }
    settle_lazy_run(both[..left.len], left, scratch, order)
    settle_lazy_run(both[left.len..], right, scratch, order)
    if sorts_before(order, &both[left.len], &both[left.len - 1]) {
        if left.len <= right.len {
            merge_forwards(both, left.len, scratch.ptr, order)
        } else {
            merge_backwards(both, left.len, scratch.ptr, order)
        }
    }
    return .{ len = both.len, is_sorted = true }
}

fn settle_lazy_run(items: $T[], run: LazyRun, scratch: T[], order: $O) {
    if !run.is_sorted {
        partition_stably_and_sort(items, null, 2 * log2(items.len), scratch, order)
    }
}

// Moves the left run aside and fills the array from its start.
fn merge_forwards(items: $T[], middle: usize, scratch: &T, order: $O) {
    move_elements(scratch, items.ptr, middle)
    let left: usize = 0
    let right = middle
    let out = items.ptr
    loop {
        const right_first = sorts_before(order, items.ptr + right, scratch + left)
        const least = if right_first { items.ptr + right } else { scratch + left }
        out.* = least.*
        out += 1
        right += right_first as usize
        left += !right_first as usize
        if (left == middle or right == items.len) break
    }
    move_elements(out, scratch + left, middle - left)
}

// Moves the right run aside and fills the array from its end.
fn merge_backwards(items: $T[], middle: usize, scratch: &T, order: $O) {
    let left = middle
    let right = items.len - middle
    move_elements(scratch, items.ptr + middle, right)
    loop {
        const left_last = items.ptr + (left - 1)
        const right_last = scratch + (right - 1)
        const left_ends = sorts_before(order, right_last, left_last)
        const greatest = if left_ends { left_last } else { right_last }
        (left_last + right).* = greatest.*
        left -= left_ends as usize
        right -= !left_ends as usize
        if (left == 0 or right == 0) break
    }
    move_elements(items.ptr, scratch, right)
}

// `floor` is an earlier pivot that no element here sorts before.
fn partition_stably_and_sort(items: $T[], floor: &T?, depth: u32, scratch: T[], order: $O) {
    loop {
        if items.len <= SHORT_ARRAY {
            sort_short_array(items.ptr, items.len, scratch.ptr, order)
            return
        }
        if depth == 0 {
            merge_by_power(items, 0, scratch, order)
            return
        }
        depth -= 1

        const pivot = choose_pivot(items.ptr, items.len, order).*
        let lesser: usize = 0
        if floor == null or sorts_before(order, floor.value, &pivot) {
            lesser = move_to_front_stably(items, pivot, scratch.ptr, order)
        }
        if lesser == 0 {
            // The pivot is the least value, so all its equals are in place once they are in front.
            items = items[move_to_front_stably(items, pivot, scratch.ptr, NotAfter(O) { order })..]
            floor = null
        } else {
            partition_stably_and_sort(items[lesser..], &pivot, depth, scratch, order)
            items = items[..lesser]
        }
    }
}

// Moves the elements that sort before `pivot` to the front, and returns their number. They fill
// the scratch space from its start while the others fill it from its end, with no branch.
fn move_to_front_stably(items: $T[], pivot: T, scratch: &T, order: $O) usize {
    let front: usize = 0
    let back = scratch + items.len
    for item in items {
        back -= 1
        const belongs_in_front = sorts_before(order, &item, &pivot)
        const base = if belongs_in_front { scratch } else { back }
        (base + front).* = item
        front += belongs_in_front as usize
    }
    move_elements(items.ptr, scratch, front)
    const last = scratch + (items.len - 1)
    for i in 0..items.len - front {
        (items.ptr + front + i).* = (last - i).*
    }
    return front
}
