// The control bytes of a hash table in the style of Abseil's SwissTable. Each slot has one:
// empty, deleted, or seven bits of its key's hash. A group of eight is tested at once in a `u64`,
// which gives a mask with the top bit set in each byte that matches.

#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn multiply_high(a: u64, b: u64) u64
#intrinsic fn trailing_zeros(x: $T) u32

/// The number of slots in a group.
pub const GROUP_SIZE: usize = 8
/// The byte of a slot that ends a search.
pub const EMPTY_SLOT: u8 = 0xFF
/// The byte of a free slot that a search must go past.
pub const DELETED_SLOT: u8 = 0x80

const LOW_BITS: u64 = 0x0101_0101_0101_0101
const TOP_BITS: u64 = 0x8080_8080_8080_8080
const MULTIPLIER: u64 = 0xD6E8_FEB8_6659_FD93

/// Spreads a hash over all 64 bits, since a program's own may be weak. Tables of different sizes
/// spread differently, so that filling one in the order of another does not crowd its slots.
pub fn spread_hash(hash: u64, slots: usize) u64 {
    const salted = hash ^ wrapping_mul(slots as u64, MULTIPLIER)
    return wrapping_mul(salted, MULTIPLIER) ^ multiply_high(salted, MULTIPLIER)
}

/// The byte of a slot that holds a key with this spread hash.
pub fn control_tag(hash: u64) u8 {
    return (hash >> 57) as u8
}

/// The first slot of the group that `position` falls in, wrapped around the table.
pub fn group_start(position: usize, slots: usize) usize {
    return position & wrapping_sub(slots, GROUP_SIZE)
}

/// The bytes of the group at `start`.
pub fn load_group(control: &u8, start: usize) u64 {
    return load_unaligned(control + start, u64)
}

/// The mask of the slots with this tag. It may also have other slots that are in use.
pub fn slots_tagged(group: u64, tag: u8) u64 {
    const differences = group ^ wrapping_mul(LOW_BITS, tag as u64)
    return wrapping_sub(differences, LOW_BITS) & (differences ^ TOP_BITS) & TOP_BITS
}

/// The mask of the empty slots.
pub fn slots_empty(group: u64) u64 {
    return group & group << 1 & TOP_BITS
}

/// The place in its group of the first slot of a mask that is not 0.
pub fn first_slot(mask: u64) usize {
    return trailing_zeros(mask) >> 3
}

/// The first empty or deleted slot on the search path of `hash`. The table must have one.
pub fn first_free_slot(control: &u8, slots: usize, hash: u64) usize {
    let start = group_start(hash, slots)
    let stride: usize = 0
    loop {
        const free = load_group(control, start) & TOP_BITS
        if (free != 0) return start + first_slot(free)
        stride += GROUP_SIZE
        start = group_start(start + stride, slots)
    }
}

/// The first slot in use at or after `from`, or `slots` if there is none.
pub fn next_used_slot(control: &u8, slots: usize, from: usize) usize {
    let wanted = TOP_BITS << 8 * (from % GROUP_SIZE)
    let start = from - from % GROUP_SIZE
    loop {
        if (start >= slots) return slots
        const used = (load_group(control, start) ^ TOP_BITS) & wanted
        if (used != 0) return start + first_slot(used)
        wanted = TOP_BITS
        start += GROUP_SIZE
    }
}
