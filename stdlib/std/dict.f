// A hash table with open addressing. Keys are compared by `==` and hashed by `hash`.
//
// A Dict owns its memory but not what its keys and values point to, with one exception: where the
// keys are `OwnedString`s and one is given as a `String`, it stores a copy and frees that itself.

pub import std.allocator
pub import std.dict.callbacks
import std.internal.control_bytes
import std.internal.keys
import std.internal.show
import std.internal.storage
import std.string

/// `length` entries in `cap` slots. A zeroed Dict is empty and uses the global allocator.
pub struct Dict(K, V) {
    length: usize
    cap: usize
    allocator: &Allocator?
    entries: &Entry(K, V)
    control: &u8
    // How many more empty slots may be filled before the table is rebuilt.
    room: usize
}

/// A key and its value.
pub struct Entry(K, V) {
    key: K
    value: V
}

/// Gives copies of the entries. Removing meanwhile is fine; adding may skip or repeat some.
pub struct DictIterator(K, V) {
    dict: &Dict(K, V)
    slot: usize
}

/// Gives copies of the keys, in the order of the entries.
pub struct KeyIterator(K, V) {
    entries: DictIterator(K, V)
}

/// Gives copies of the values, in the order of the entries.
pub struct ValueIterator(K, V) {
    entries: DictIterator(K, V)
}

/// An empty Dict. The caller frees it with `deinit`.
pub fn dict() Dict($K, $V) {
    return dict(null)
}

/// An empty Dict. The caller frees it with `deinit`.
pub fn dict(allocator: &Allocator?) Dict($K, $V) {
    let empty: Dict(K, V)
    empty.allocator = allocator
    return empty
}

/// A new Dict with the same entries and allocator. The caller frees it with `deinit`.
pub fn clone(self: Dict($K, $V)) Dict(K, V) {
    let copy: Dict(K, V) = dict(self.allocator)
    copy.reserve(self.length)
    copy.merge(self)
    return copy
}

/// Makes room for `count` entries in all, so that adding them allocates no larger table.
pub fn reserve(self: &Dict($K, $V), count: usize) {
    if (count <= self.length + self.room) return
    if (count <= usable_slots(self.cap)) return purge_deleted_slots(self)
    let slots = max(self.cap, GROUP_SIZE)
    loop {
        if (count <= usable_slots(slots)) break
        slots = array_size(2, slots)
    }
    move_to_new_table(self, slots)
}

/// Removes every entry and keeps the memory.
pub fn clear(self: &Dict($K, $V)) {
    if (self.cap == 0) return
    release_keys(self)
    memset(self.control, EMPTY_SLOT, self.cap)
    self.length = 0
    self.room = usable_slots(self.cap)
}

/// Frees the memory, and leaves the Dict empty and usable.
pub fn deinit(self: &Dict($K, $V)) {
    release_keys(self)
    free_table(self)
    self.* = dict(self.allocator)
}

/// The number of entries.
pub fn len(self: Dict($K, $V)) usize {
    return self.length
}

/// Whether there are no entries.
pub fn is_empty(self: Dict($K, $V)) bool {
    return self.length == 0
}

// One key

/// Whether there is an entry for `key`.
pub fn contains(self: Dict($K, $V), key: K) bool {
    return entry_for(&self, key) != null
}

/// A copy of the value of `key`, or null.
pub fn get(self: Dict($K, $V), key: K) V? {
    const entry = entry_for(&self, key) ?? { return null }
    return Some(entry.value)
}

/// `dict[key]`: a copy of the value, or null.
pub fn op_index(self: Dict($K, $V), key: K) V? {
    return self.get(key)
}

/// The value of `key` itself, valid until an entry is added; or null.
pub fn get_ref(self: Dict($K, $V), key: K) &V? {
    const entry = entry_for(&self, key) ?? { return null }
    return &entry.value
}

/// The value of `key`, or else `default`.
pub fn get_or(self: Dict($K, $V), key: K, default: V) V {
    const entry = entry_for(&self, key) ?? { return default }
    return entry.value
}

/// The value of `key`, or else `f()`, which is not stored.
pub fn get_or_else(self: Dict($K, $V), key: K, f: fn() V) V {
    const entry = entry_for(&self, key) ?? { return f() }
    return entry.value
}

/// The value of `key`, or else `f(ctx)`, which is not stored.
pub fn get_or_else(self: Dict($K, $V), key: K, ctx: &$C, f: fn(&C) V) V {
    const entry = entry_for(&self, key) ?? { return f(ctx) }
    return entry.value
}

/// The value of `key` itself, first set to `default` if absent. Valid until an entry is added.
pub fn get_or_insert(self: &Dict($K, $V), key: K, default: V) &V {
    return &entry_or_new(self, key, default).value
}

/// Adds an entry, or replaces the value of an existing one and keeps its key.
pub fn set(self: &Dict($K, $V), key: K, value: V) {
    entry_or_new(self, key, value).value = value
}

/// `dict[key] = value`, as `set`.
pub fn op_set_index(self: &Dict($K, $V), key: K, value: V) {
    entry_or_new(self, key, value).value = value
}

/// Replaces the value of `key` by `f(value)`. False, with no call, if there is none.
pub fn update(self: &Dict($K, $V), key: K, f: fn(V) V) bool {
    const entry = entry_for(self, key) ?? { return false }
    entry.value = f(entry.value)
    return true
}

/// Replaces the value of `key` by `f(ctx, value)`. False, with no call, if there is none.
pub fn update(self: &Dict($K, $V), key: K, ctx: &$C, f: fn(&C, V) V) bool {
    const entry = entry_for(self, key) ?? { return false }
    entry.value = f(ctx, entry.value)
    return true
}

/// Lets `f(&value)` change the value of `key`. False, with no call, if there is none.
pub fn update(self: &Dict($K, $V), key: K, f: fn(&V)) bool {
    const entry = entry_for(self, key) ?? { return false }
    f(&entry.value)
    return true
}

/// Lets `f(ctx, &value)` change the value of `key`. False, with no call, if there is none.
pub fn update(self: &Dict($K, $V), key: K, ctx: &$C, f: fn(&C, &V)) bool {
    const entry = entry_for(self, key) ?? { return false }
    f(ctx, &entry.value)
    return true
}

/// Removes the entry for `key` and returns its value, or null.
pub fn remove(self: &Dict($K, $V), key: K) V? {
    const entry = entry_for(self, key) ?? { return null }
    return Some(vacate_entry(self, entry))
}

// One `OwnedString` key, given as a `String`. These are fallbacks, so that a Dict whose key type is
// still to be inferred gets `String` keys.

/// Whether there is an entry for `key`.
pub #fallback fn contains(self: Dict(OwnedString, $V), key: String) bool {
    return entry_for(&self, key) != null
}

/// A copy of the value of `key`, or null.
pub #fallback fn get(self: Dict(OwnedString, $V), key: String) V? {
    const entry = entry_for(&self, key) ?? { return null }
    return Some(entry.value)
}

/// `dict[key]`: a copy of the value, or null.
pub #fallback fn op_index(self: Dict(OwnedString, $V), key: String) V? {
    return self.get(key)
}

/// The value of `key` itself, valid until an entry is added; or null.
pub #fallback fn get_ref(self: Dict(OwnedString, $V), key: String) &V? {
    const entry = entry_for(&self, key) ?? { return null }
    return &entry.value
}

/// The value of `key`, or else `default`.
pub #fallback fn get_or(self: Dict(OwnedString, $V), key: String, default: V) V {
    const entry = entry_for(&self, key) ?? { return default }
    return entry.value
}

/// The value of `key`, or else `f()`, which is not stored.
pub #fallback fn get_or_else(self: Dict(OwnedString, $V), key: String, f: fn() V) V {
    const entry = entry_for(&self, key) ?? { return f() }
    return entry.value
}

/// The value of `key`, or else `f(ctx)`, which is not stored.
pub #fallback fn get_or_else(self: Dict(OwnedString, $V), key: String, ctx: &$C, f: fn(&C) V) V {
    const entry = entry_for(&self, key) ?? { return f(ctx) }
    return entry.value
}

/// The value of `key` itself, first set to `default` if absent. Valid until an entry is added.
pub #fallback fn get_or_insert(self: &Dict(OwnedString, $V), key: String, default: V) &V {
    return &entry_or_new(self, key, default).value
}

/// Replaces the value of `key`, or adds an entry with a copy of `key` that the Dict frees.
pub #fallback fn set(self: &Dict(OwnedString, $V), key: String, value: V) {
    entry_or_new(self, key, value).value = value
}

/// `dict[key] = value`, as `set`.
pub #fallback fn op_set_index(self: &Dict(OwnedString, $V), key: String, value: V) {
    entry_or_new(self, key, value).value = value
}

/// Replaces the value of `key` by `f(value)`. False, with no call, if there is none.
pub #fallback fn update(self: &Dict(OwnedString, $V), key: String, f: fn(V) V) bool {
    const entry = entry_for(self, key) ?? { return false }
    entry.value = f(entry.value)
    return true
}

/// Replaces the value of `key` by `f(ctx, value)`. False, with no call, if there is none.
pub #fallback fn update(self: &Dict(OwnedString, $V), key: String, ctx: &$C, f: fn(&C, V) V) bool {
    const entry = entry_for(self, key) ?? { return false }
    entry.value = f(ctx, entry.value)
    return true
}

/// Lets `f(&value)` change the value of `key`. False, with no call, if there is none.
pub #fallback fn update(self: &Dict(OwnedString, $V), key: String, f: fn(&V)) bool {
    const entry = entry_for(self, key) ?? { return false }
    f(&entry.value)
    return true
}

/// Lets `f(ctx, &value)` change the value of `key`. False, with no call, if there is none.
pub #fallback fn update(self: &Dict(OwnedString, $V), key: String, ctx: &$C, f: fn(&C, &V)) bool {
    const entry = entry_for(self, key) ?? { return false }
    f(ctx, &entry.value)
    return true
}

/// Removes the entry for `key` and returns its value, or null.
pub #fallback fn remove(self: &Dict(OwnedString, $V), key: String) V? {
    const entry = entry_for(self, key) ?? { return null }
    return Some(vacate_entry(self, entry))
}

// Two Dicts

/// Sets every entry of `other` here, so that its values win.
pub fn merge(self: &Dict($K, $V), other: Dict(K, V)) {
    for entry in other {
        self.set(entry.key, entry.value)
    }
}

/// `merge`, with `other` given by reference.
pub fn merge(self: &Dict($K, $V), other: &Dict(K, V)) {
    self.merge(other.*)
}

/// Whether both have the same keys, with equal values.
pub fn op_eq(a: Dict($K, $V), b: Dict(K, V)) bool {
    if (a.length != b.length) return false
    for entry in a {
        const twin = entry_for(&b, entry.key) ?? { return false }
        if (entry.value != twin.value) return false
    }
    return true
}

/// A hash of the keys, whatever their order.
pub fn hash(self: Dict($K, $V)) usize {
    let total: u64 = 0
    for entry in self {
        total = wrapping_add(total, spread_hash(hash_of_key(entry.key), GROUP_SIZE))
    }
    return total
}

// Visiting every entry, in no promised order

/// Iterates over copies of the entries.
pub fn iter(dict: &Dict($K, $V)) DictIterator(K, V) {
    return .{ dict, slot = 0 }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &DictIterator($K, $V)) DictIterator(K, V) {
    return it.*
}

/// A copy of the next entry, or null at the end.
pub fn next(it: &DictIterator($K, $V)) Entry(K, V)? {
    const slot = next_used_slot(it.dict.control, it.dict.cap, it.slot)
    if (slot == it.dict.cap) return null
    it.slot = slot + 1
    return (it.dict.entries + slot).*
}

/// Iterates over copies of the keys.
pub fn keys(self: &Dict($K, $V)) KeyIterator(K, V) {
    return .{ entries = self.iter() }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &KeyIterator($K, $V)) KeyIterator(K, V) {
    return it.*
}

/// A copy of the next key, or null at the end.
pub fn next(it: &KeyIterator($K, $V)) K? {
    const entry = it.entries.next() ?? { return null }
    return Some(entry.key)
}

/// Iterates over copies of the values.
pub fn values(self: &Dict($K, $V)) ValueIterator(K, V) {
    return .{ entries = self.iter() }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &ValueIterator($K, $V)) ValueIterator(K, V) {
    return it.*
}

/// A copy of the next value, or null at the end.
pub fn next(it: &ValueIterator($K, $V)) V? {
    const entry = it.entries.next() ?? { return null }
    return Some(entry.value)
}

fn show_value(sink: &$S, value: &Dict($K, $V)) {
    put_text(sink, "{")
    let separator = ""
    for entry in value {
        put_text(sink, separator)
        show_value(sink, &entry.key)
        put_text(sink, ": ")
        show_value(sink, &entry.value)
        separator = ", "
    }
    put_text(sink, "}")
}

// The table: a power of two of entries, then as many control bytes, in one block. A search visits
// groups at growing strides, which reaches them all, and ends at the first with an empty slot.

fn usable_slots(slots: usize) usize {
    return slots - slots / 8
}

fn entry_for(self: &Dict($K, $V), key: $Q) &Entry(K, V)? {
    if (self.length == 0) return null
    return probe_table(self, key, spread_hash(hash_of_key(key), self.cap))
}

fn probe_table(self: &Dict($K, $V), key: $Q, hash: u64) &Entry(K, V)? {
    let start = group_start(hash, self.cap)
    let stride: usize = 0
    loop {
        const group = load_group(self.control, start)
        let candidates = slots_tagged(group, control_tag(hash))
        loop {
            if (candidates == 0) break
            const entry = self.entries + (start + first_slot(candidates))
            if (is_same_key(&entry.key, key)) return entry
            candidates &= candidates - 1
        }
        if (slots_empty(group) != 0) return null
        stride += GROUP_SIZE
        start = group_start(start + stride, self.cap)
    }
}

fn entry_or_new(self: &Dict($K, $V), key: $Q, value: V) &Entry(K, V) {
    const key_hash = hash_of_key(key)
    if self.length > 0 {
        const existing = probe_table(self, key, spread_hash(key_hash, self.cap))
        if (existing != null) return existing.value
    }
    if self.room == 0 {
        rebuild_table(self)
    }
    const entry = claim_entry(self, key_hash)
    store_key(&entry.key, key, self.allocator)
    entry.value = value
    return entry
}

fn claim_entry(self: &Dict($K, $V), key_hash: u64) &Entry(K, V) {
    const hash = spread_hash(key_hash, self.cap)
    const slot = first_free_slot(self.control, self.cap, hash)
    const control = self.control + slot
    self.room -= (control.* == EMPTY_SLOT) as usize
    self.length += 1
    control.* = control_tag(hash)
    return self.entries + slot
}

fn vacate_entry(self: &Dict($K, $V), entry: &Entry(K, V)) V {
    const slot = slot_of_entry(self, entry)
    // No search has gone past a group that still has an empty slot.
    const ends_searches = slots_empty(load_group(self.control, group_start(slot, self.cap))) != 0
    self.room += ends_searches as usize
    self.length -= 1
    (self.control + slot).* = if ends_searches { EMPTY_SLOT } else { DELETED_SLOT }
    release_key(&entry.key, self.allocator)
    return entry.value
}

fn slot_of_entry(self: &Dict($K, $V), entry: &Entry(K, V)) usize {
    // Entries of no size share one address, but there is then only one key.
    if (size_of(Entry(K, V)) == 0) return next_used_slot(self.control, self.cap, 0)
    return (entry as usize - self.entries as usize) / size_of(Entry(K, V))
}

// Makes room: in place if deleted slots are what fills the table, else in one twice the size.
fn rebuild_table(self: &Dict($K, $V)) {
    if self.length < usable_slots(self.cap) / 2 {
        purge_deleted_slots(self)
    } else {
        move_to_new_table(self, max(2 * self.cap, GROUP_SIZE))
    }
}

fn move_to_new_table(self: &Dict($K, $V), slots: usize) {
    const old = self.*
    self.cap = slots
    const size = array_size(size_of(Entry(K, V)) + 1, self.cap)
    self.entries = allocate_bytes(self.allocator, size, align_of(Entry(K, V))) as &Entry(K, V)
    self.control = (self.entries + self.cap) as &u8
    memset(self.control, EMPTY_SLOT, self.cap)
    self.length = 0
    self.room = usable_slots(self.cap)
    // A local copy, which the stores to the entries cannot be taken to change.
    let grown = self.*
    for entry in old {
        claim_entry(&grown, hash_of_key(entry.key)).* = entry
    }
    self.* = grown
    free_table(&old)
}

// Empties the deleted slots and settles each entry anew. Meanwhile `DELETED_SLOT` marks the
// entries that still wait, so that one may be swapped out of the way of another.
fn purge_deleted_slots(self: &Dict($K, $V)) {
    const control = slice_from_raw_parts(self.control, self.cap)
    for slot in 0..control.len {
        control[slot] = if control[slot] < DELETED_SLOT { DELETED_SLOT } else { EMPTY_SLOT }
    }
    for slot in 0..control.len {
        loop {
            if (control[slot] != DELETED_SLOT) break
            const entry = (self.entries + slot).*
            const hash = spread_hash(hash_of_key(entry.key), control.len)
            const target = first_free_slot(control.ptr, control.len, hash)
            (self.entries + slot).* = (self.entries + target).*
            (self.entries + target).* = entry
            control[slot] = control[target]
            control[target] = control_tag(hash)
        }
    }
    self.room = usable_slots(self.cap) - self.length
}

fn release_keys(self: &Dict($K, $V)) {
    if (!may_own_keys(K)) return
    for entry in self {
        release_key(&entry.key, self.allocator)
    }
}

fn free_table(self: &Dict($K, $V)) {
    free_array(self.allocator, self.entries as &u8, self.cap * (size_of(Entry(K, V)) + 1))
}
