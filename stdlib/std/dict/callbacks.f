// The part of `std.dict` that calls a function with each entry, in no promised order.

import std.dict
import std.internal.callback

/// Calls `f(key, value)` for each entry.
pub fn each(self: Dict($K, $V), f: fn(K, V) $R) {
    for entry in self {
        f(entry.key, entry.value)
    }
}

/// Calls `f(ctx, key, value)` for each entry.
pub fn each(self: Dict($K, $V), ctx: &$C, f: fn(&C, K, V) $R) {
    for entry in self {
        f(ctx, entry.key, entry.value)
    }
}

/// Whether `f(key, value)` accepts any entry.
pub fn any(self: Dict($K, $V), f: fn(K, V) bool) bool {
    return has_entry_answering(self, true, f)
}

/// Whether `f(ctx, key, value)` accepts any entry.
pub fn any(self: Dict($K, $V), ctx: &$C, f: fn(&C, K, V) bool) bool {
    return has_entry_answering(self, true, with_context(ctx, f))
}

/// Whether `f(key, value)` accepts every entry.
pub fn all(self: Dict($K, $V), f: fn(K, V) bool) bool {
    return !has_entry_answering(self, false, f)
}

/// Whether `f(ctx, key, value)` accepts every entry.
pub fn all(self: Dict($K, $V), ctx: &$C, f: fn(&C, K, V) bool) bool {
    return !has_entry_answering(self, false, with_context(ctx, f))
}

/// The number of entries that `f(key, value)` accepts.
pub fn count(self: Dict($K, $V), f: fn(K, V) bool) usize {
    return count_entries(self, f)
}

/// The number of entries that `f(ctx, key, value)` accepts.
pub fn count(self: Dict($K, $V), ctx: &$C, f: fn(&C, K, V) bool) usize {
    return count_entries(self, with_context(ctx, f))
}

/// A new Dict, for the caller to free, of the entries that `f(key, value)` accepts.
pub fn filter(self: Dict($K, $V), f: fn(K, V) bool) Dict(K, V) {
    return accepted_entries(self, f)
}

/// A new Dict, for the caller to free, of the entries that `f(ctx, key, value)` accepts.
pub fn filter(self: Dict($K, $V), ctx: &$C, f: fn(&C, K, V) bool) Dict(K, V) {
    return accepted_entries(self, with_context(ctx, f))
}

/// A new Dict, for the caller to free, with the same keys and `f(value)` for each.
pub fn map_values(self: Dict($K, $V), f: fn(V) $U) Dict(K, U) {
    let mapped: Dict(K, U) = dict(self.allocator)
    mapped.reserve(self.length)
    for entry in self {
        mapped.set(entry.key, f(entry.value))
    }
    return mapped
}

/// A new Dict, for the caller to free, with the same keys and `f(ctx, value)` for each.
pub fn map_values(self: Dict($K, $V), ctx: &$C, f: fn(&C, V) $U) Dict(K, U) {
    let mapped: Dict(K, U) = dict(self.allocator)
    mapped.reserve(self.length)
    for entry in self {
        mapped.set(entry.key, f(ctx, entry.value))
    }
    return mapped
}

fn has_entry_answering(source: Dict($K, $V), answer: bool, f: $F) bool {
    for entry in source {
        if (call_back(f, entry.key, entry.value) == answer) return true
    }
    return false
}

fn count_entries(source: Dict($K, $V), f: $F) usize {
    let total: usize = 0
    for entry in source {
        total += call_back(f, entry.key, entry.value) as usize
    }
    return total
}

fn accepted_entries(source: Dict($K, $V), f: $F) Dict(K, V) {
    let kept: Dict(K, V) = dict(source.allocator)
    for entry in source {
        if call_back(f, entry.key, entry.value) {
            kept.set(entry.key, entry.value)
        }
    }
    return kept
}
