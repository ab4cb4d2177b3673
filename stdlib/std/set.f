// A hash set: a `Dict` with keys only, and the same rules for `==`, `hash` and text keys.

pub import std.allocator
import std.dict
import std.internal.show
import std.internal.traverse
import std.list
import std.string

/// Distinct values in no promised order. A zeroed Set is empty and uses the global allocator.
pub struct Set(T) {
    members: Dict(T, ())
}

/// Gives copies of the members. Removing meanwhile is fine; adding may skip or repeat some.
pub struct SetIterator(T) {
    keys: KeyIterator(T, ())
}

/// An empty Set. The caller frees it with `deinit`.
pub fn set() Set($T) {
    return set(null)
}

/// An empty Set. The caller frees it with `deinit`.
pub fn set(allocator: &Allocator?) Set($T) {
    return .{ members = dict(allocator) }
}

/// Frees the memory, and leaves the Set empty and usable.
pub fn deinit(self: &Set($T)) {
    self.members.deinit()
}

/// Removes every member and keeps the memory.
pub fn clear(self: &Set($T)) {
    self.members.clear()
}

/// The number of members.
pub fn len(self: Set($T)) usize {
    return self.members.length
}

/// Whether there are no members.
pub fn is_empty(self: Set($T)) bool {
    return self.members.length == 0
}

/// Adds `value`, and tells whether it is new.
pub fn add(self: &Set($T), value: T) bool {
    const before = self.members.length
    self.members.set(value, ())
    return self.members.length > before
}

/// Adds a copy of the text, which the Set frees, and tells whether it is new.
pub #fallback fn add(self: &Set(OwnedString), value: String) bool {
    const before = self.members.length
    self.members.set(value, ())
    return self.members.length > before
}

/// Whether `value` is a member.
pub fn contains(self: Set($T), value: T) bool {
    return self.members.contains(value)
}

/// Whether the text is a member.
pub #fallback fn contains(self: Set(OwnedString), value: String) bool {
    return self.members.contains(value)
}

/// Removes `value`, and tells whether it was a member.
pub fn remove(self: &Set($T), value: T) bool {
    return self.members.remove(value).has_value
}

/// Removes the text, and tells whether it was a member.
pub #fallback fn remove(self: &Set(OwnedString), value: String) bool {
    return self.members.remove(value).has_value
}

/// Adds every member of `other`.
pub fn union(self: &Set($T), other: Set(T)) {
    self.members.merge(other.members)
}

/// Keeps only the members that `other` has too.
pub fn intersect(self: &Set($T), other: Set(T)) {
    for member in self {
        if !other.members.contains(member) {
            self.members.remove(member)
        }
    }
}

/// Removes every member of `other`.
pub fn difference(self: &Set($T), other: Set(T)) {
    for member in other {
        self.members.remove(member)
    }
}

/// `union`, with `other` given by reference.
pub fn union(self: &Set($T), other: &Set(T)) {
    self.union(other.*)
}

/// `intersect`, with `other` given by reference.
pub fn intersect(self: &Set($T), other: &Set(T)) {
    self.intersect(other.*)
}

/// `difference`, with `other` given by reference.
pub fn difference(self: &Set($T), other: &Set(T)) {
    self.difference(other.*)
}

/// Whether both have the same members.
pub fn op_eq(a: Set($T), b: Set(T)) bool {
    if (a.members.length != b.members.length) return false
    for member in a {
        if (!b.members.contains(member)) return false
    }
    return true
}

/// Iterates over copies of the members.
pub fn iter(self: &Set($T)) SetIterator(T) {
    return .{ keys = self.members.keys() }
}

/// A copy of the iterator, so that `for` accepts it.
pub fn iter(it: &SetIterator($T)) SetIterator(T) {
    return it.*
}

/// A copy of the next member, or null at the end.
pub fn next(it: &SetIterator($T)) T? {
    return it.keys.next()
}

/// Calls `f(member)` for each member.
pub fn each(self: Set($T), f: fn(T) $R) {
    call_with_each(self, f)
}

/// Calls `f(ctx, member)` for each member.
pub fn each(self: Set($T), ctx: &$C, f: fn(&C, T) $R) {
    call_with_each(self, with_context(ctx, f))
}

/// Whether `f(member)` accepts any member.
pub fn any(self: Set($T), f: fn(T) bool) bool {
    return position_answering(self, true, f) != null
}

/// Whether `f(ctx, member)` accepts any member.
pub fn any(self: Set($T), ctx: &$C, f: fn(&C, T) bool) bool {
    return position_answering(self, true, with_context(ctx, f)) != null
}

/// Whether `f(member)` accepts every member.
pub fn all(self: Set($T), f: fn(T) bool) bool {
    return position_answering(self, false, f) == null
}

/// Whether `f(ctx, member)` accepts every member.
pub fn all(self: Set($T), ctx: &$C, f: fn(&C, T) bool) bool {
    return position_answering(self, false, with_context(ctx, f)) == null
}

/// A new Set, for the caller to free, of the members that `f(member)` accepts.
pub fn filter(self: Set($T), f: fn(T) bool) Set(T) {
    return accepted_members(self, f)
}

/// A new Set, for the caller to free, of the members that `f(ctx, member)` accepts.
pub fn filter(self: Set($T), ctx: &$C, f: fn(&C, T) bool) Set(T) {
    return accepted_members(self, with_context(ctx, f))
}

/// A new list of the members, from the Set's allocator. The caller frees it with `deinit`.
pub fn to_list(self: Set($T)) List(T) {
    let members: List(T) = list_with_capacity(self.members.length, self.members.allocator)
    for member in self {
        members.push(member)
    }
    return members
}

fn accepted_members(source: Set($T), f: $F) Set(T) {
    let kept: Set(T) = set(source.members.allocator)
    for member in source {
        if call_back(f, member) {
            kept.members.set(member, ())
        }
    }
    return kept
}

fn show_value(sink: &$S, value: &Set($T)) {
    show_items(sink, value.iter(), "{", "}")
}
