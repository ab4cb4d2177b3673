// A set of small non-negative integers, at one bit each.

pub import std.allocator
import std.internal.show
import std.list

const WORD_BITS: usize = 64

/// A set of `usize`s that grows as needed. A zeroed one is empty and uses the global allocator.
pub struct Bitset {
    words: List(u64)
}

/// Gives a Bitset's members in ascending order.
pub struct BitsetIterator {
    set: &Bitset
    from: usize
}

/// An empty set with room for the members below `bits`. The caller frees it with `deinit`.
pub fn bitset(bits: usize) Bitset {
    return bitset(bits, null)
}

/// An empty set with room for the members below `bits`. The caller frees it with `deinit`.
pub fn bitset(bits: usize, allocator: &Allocator?) Bitset {
    const words = bits / WORD_BITS + (bits % WORD_BITS != 0) as usize
    return .{ words = list_with_capacity(words, allocator) }
}

/// Frees the memory, and leaves the set empty and usable.
pub fn deinit(self: &Bitset) {
    self.words.deinit()
}

/// Removes every member and keeps the memory.
pub fn clear(self: &Bitset) {
    self.words.clear()
}

/// The number of members. It is counted anew on each call.
pub fn len(self: Bitset) usize {
    let total: usize = 0
    for word in self.words.as_slice() {
        total += count_ones_u64(word)
    }
    return total
}

/// Whether there are no members.
pub fn is_empty(self: Bitset) bool {
    return self.iter().next() == null
}

/// Whether `member` is in the set.
pub fn contains(self: Bitset, member: usize) bool {
    const word = self.words.get_ref(member / WORD_BITS) ?? { return false }
    return word.* & bit_of(member) != 0
}

/// Adds `member`, and tells whether it is new.
pub fn add(self: &Bitset, member: usize) bool {
    const index = member / WORD_BITS
    if index >= self.words.len {
        self.words.resize(index + 1, 0)
    }
    const word = self.words[index]
    self.words[index] = word | bit_of(member)
    return word & bit_of(member) == 0
}

/// Removes `member`, and tells whether it was in the set.
pub fn remove(self: &Bitset, member: usize) bool {
    if (!self.contains(member)) return false
    self.words[member / WORD_BITS] ^= bit_of(member)
    return true
}

/// Adds every member of `other`.
pub fn union(self: &Bitset, other: Bitset) {
    self.words.resize(max(self.words.len, other.words.len), 0)
    const words = self.words.as_slice()
    for i in 0..other.words.len {
        words[i] |= other.words[i]
    }
}

/// Keeps only the members that `other` has too.
pub fn intersect(self: &Bitset, other: Bitset) {
    self.words.truncate(other.words.len)
    const words = self.words.as_slice()
    for i in 0..words.len {
        words[i] &= other.words[i]
    }
}

/// Removes every member of `other`.
pub fn difference(self: &Bitset, other: Bitset) {
    const words = self.words.as_slice()
    for i in 0..min(words.len, other.words.len) {
        words[i] &= bit_not(other.words[i])
    }
}

/// `union`, with `other` given by reference.
pub fn union(self: &Bitset, other: &Bitset) {
    self.union(other.*)
}

/// `intersect`, with `other` given by reference.
pub fn intersect(self: &Bitset, other: &Bitset) {
    self.intersect(other.*)
}

/// `difference`, with `other` given by reference.
pub fn difference(self: &Bitset, other: &Bitset) {
    self.difference(other.*)
}

/// Iterates over the members in ascending order.
pub fn iter(self: &Bitset) BitsetIterator {
    return .{ set = self, from = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &BitsetIterator) BitsetIterator {
    return it.*
}

/// The next member, or null at the end.
pub fn next(it: &BitsetIterator) usize? {
    const words = it.set.words.as_slice()
    let wanted = U64_MAX << it.from % WORD_BITS
    for index in it.from / WORD_BITS..words.len {
        const members = words[index] & wanted
        if members != 0 {
            const member = index * WORD_BITS + trailing_zeros_u64(members)
            it.from = member + 1
            return member
        }
        wanted = U64_MAX
    }
    return null
}

fn bit_of(member: usize) u64 {
    return 1u64 << member % WORD_BITS
}

fn show_value(sink: &$S, value: &Bitset) {
    show_items(sink, value.iter(), "{", "}")
}
