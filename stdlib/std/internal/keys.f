// How `Dict` hashes, compares, copies and frees its keys. Only `OwnedString` keys are special:
// they can be given as a `String`, and the Dict then stores a copy that it frees itself.

import std.allocator
import std.internal.storage
import std.string

// The `allocator` of a copy that a Dict owns. It marks the copy, and makes a `deinit` by the
// program harmless.
const DICT_OWNED = Allocator { impl = &INERT_VTABLE as &u8, vtable = &INERT_VTABLE }
const INERT_VTABLE = AllocatorVTable {
    alloc = inert_alloc,
    realloc = inert_realloc,
    free = inert_free,
}

/// The key's `hash`, whether that takes a value or a reference.
pub fn hash_of_key(key: $K) u64 {
    return key.hash() as u64
}

/// The `hash` of a reference itself, never that of what it points to.
pub fn hash_of_key(key: &$T) u64 {
    return hash(key) as u64
}

/// The hash of the text, so that a `String` finds it.
pub fn hash_of_key(key: OwnedString) u64 {
    return hash(key.as_view())
}

/// Whether the stored key is the one sought.
pub fn is_same_key(stored: &$K, sought: K) bool {
    return stored.* == sought
}

/// Whether the stored text is the one sought.
pub fn is_same_key(stored: &OwnedString, sought: String) bool {
    return stored.as_view() == sought
}

/// Stores a key as it is.
pub fn store_key(slot: &$K, key: K, _: &Allocator?) {
    slot.* = key
}

/// Stores the program's own text as it is, and a copy of one that another Dict owns.
pub fn store_key(slot: &OwnedString, key: OwnedString, allocator: &Allocator?) {
    if key.allocator == &DICT_OWNED {
        store_key(slot, key.as_view(), allocator)
    } else {
        slot.* = key
    }
}

/// Stores a copy of the text, which `release_key` frees.
pub fn store_key(slot: &OwnedString, key: String, allocator: &Allocator?) {
    const bytes = allocate_array(allocator, u8, key.len + 1)
    move_elements(bytes, key.ptr, key.len)
    (bytes + key.len).* = 0
    slot.* = OwnedString { ptr = bytes, len = key.len, allocator = &DICT_OWNED }
}

/// Whether `release_key` can have anything to do for this type.
pub fn may_own_keys(_: Type($K)) bool {
    return false
}

/// Text keys may be copies that the Dict owns.
pub fn may_own_keys(_: Type(OwnedString)) bool {
    return true
}

/// Does nothing: the key is the program's.
pub fn release_key(_: &$K, _: &Allocator?) {}

/// Frees the text if it is a copy that `store_key` made.
pub fn release_key(key: &OwnedString, allocator: &Allocator?) {
    if key.allocator == &DICT_OWNED {
        free_array(allocator, key.ptr, key.len + 1)
    }
}

// Tuples have no `==` of their own, yet pairs and triples make natural keys.
#fallback fn op_eq(a: ($A, $B), b: (A, B)) bool {
    return a.0 == b.0 and a.1 == b.1
}

#fallback fn op_eq(a: ($A, $B, $C), b: (A, B, C)) bool {
    return a.0 == b.0 and a.1 == b.1 and a.2 == b.2
}

fn inert_alloc(_: &u8, _: usize, _: usize) u8[]? {
    return null
}

fn inert_realloc(_: &u8, _: u8[], _: usize) u8[]? {
    return null
}

fn inert_free(_: &u8, _: u8[]) {}
