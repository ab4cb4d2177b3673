// Random numbers: a fast, repeatable generator for simulations and tests, and the operating
// system's for secrets. `Random` is predictable: never use it for keys, tokens or passwords.

import std.internal.order
import std.internal.storage
import std.list
import std.string

#foreign fn getrandom(buffer: &u8, len: usize, flags: u32) isize
#foreign fn flang_errno() i32

// The same on every Linux.
const EINTR: i32 = 4

/// Marsaglia's xorshift64 generator. A zeroed one is `random(0)`.
pub struct Random {
    state: u64
}

/// A generator that gives the same numbers for the same `start`; 0 counts as 1.
pub fn random(start: u64) Random {
    return .{ state = max(start, 1) }
}

/// A generator that differs from run to run. Panics as `secure_bytes` does.
pub #caller fn random_from_os() Random {
    let start: u64
    secure_bytes(slice_from_raw_parts(&start as &u8, size_of(u64)))
    return random(start)
}

/// The next number, which is never 0.
pub fn next_u64(self: &Random) u64 {
    let x = max(self.state, 1)
    x ^= x << 13
    x ^= x >> 7
    x ^= x << 17
    self.state = x
    return x
}

/// The low bits of the next number.
pub fn next_u32(self: &Random) u32 {
    return self.next_u64() as u32
}

/// The low bits of the next number.
pub fn next_u16(self: &Random) u16 {
    return self.next_u64() as u16
}

/// The low bits of the next number.
pub fn next_u8(self: &Random) u8 {
    return self.next_u64() as u8
}

/// The next number, read as signed.
pub fn next_i64(self: &Random) i64 {
    return self.next_u64() as i64
}

/// The low bits of the next number.
pub fn next_i32(self: &Random) i32 {
    return self.next_u64() as i32
}

/// The low bits of the next number.
pub fn next_i16(self: &Random) i16 {
    return self.next_u64() as i16
}

/// The low bits of the next number.
pub fn next_i8(self: &Random) i8 {
    return self.next_u64() as i8
}

/// The lowest bit of the next number.
pub fn next_bool(self: &Random) bool {
    return self.next_u64() & 1 == 1
}

/// A number from `low` up to but without `high`, each equally likely. Panics unless `low < high`.
pub #caller fn next_urange(self: &Random, low: u64, high: u64) u64 {
    if low >= high {
        panic("the range of a random number is empty")
    }
    const span = high - low
    loop {
        // Numbers run from 1 to U64_MAX. Refusing the first few leaves a multiple of the span.
        const number = self.next_u64()
        if (number >= span or number > U64_MAX % span) return low + number % span
    }
}

/// A number from `low` up to but without `high`, each equally likely. Panics unless `low < high`.
pub #caller fn next_range(self: &Random, low: i64, high: i64) i64 {
    const span: u64 = if low < high { wrapping_sub(high, low) as u64 } else { 0 }
    return wrapping_add(low, self.next_urange(0, span) as i64)
}

/// Fills `bytes`, eight from each number, lowest first.
pub fn fill_bytes(self: &Random, bytes: u8[]) {
    for chunk in bytes.chunks(size_of(u64)) {
        const number = self.next_u64()
        memcpy(chunk.ptr, &number as &u8, chunk.len)
    }
}

/// A copy of one of the items, each equally likely; null if there are none.
pub fn choice(self: &Random, items: $T[]) T? {
    if (items.len == 0) return null
    return Some(items[self.next_urange(0, items.len)])
}

/// Puts the items in a random order, in place.
pub fn shuffle(self: &Random, items: $T[]) {
    for i in 1..items.len {
        swap_elements(&items[i], &items[self.next_urange(0, i + 1)])
    }
}

/// A new list, for the caller to free, of `count` items from different places, in random order.
/// It has all of them if there are fewer.
pub fn sample(self: &Random, items: $T[], count: usize) List(T) {
    return self.sample(items, count, null)
}

/// A new list, for the caller to free, of `count` items from different places, in random order.
/// It has all of them if there are fewer.
pub fn sample(self: &Random, items: $T[], count: usize, allocator: &Allocator?) List(T) {
    let chosen: List(T) = list_with_capacity(min(count, items.len), allocator)
    // Reservoir sampling, shuffling as it goes: each item takes a random place among those seen.
    for i in 0..items.len {
        const place = self.next_urange(0, i + 1)
        if i < count {
            chosen.push(items[i])
            swap_elements(chosen.ptr + i, chosen.ptr + place)
        } else if place < count {
            chosen[place] = items[i]
        }
    }
    return chosen
}

/// Fills `bytes` from the operating system, fit for secrets. If the system refuses, it panics:
/// an error value could be ignored, and leave a secret that anyone can guess.
pub #caller fn secure_bytes(bytes: u8[]) {
    loop {
        if (bytes.len == 0) return
        const filled = getrandom(bytes.ptr, bytes.len, 0)
        if filled >= 0 {
            bytes = bytes[filled as usize..]
        } else if flang_errno() != EINTR {
            panic("the operating system gives no random bytes")
        }
    }
}

/// `count` bytes from `secure_bytes`, as twice as many hexadecimal digits. The caller frees them.
pub #caller fn secure_hex(count: usize) OwnedString {
    return secure_hex(count, null)
}

/// `count` bytes from `secure_bytes`, as twice as many hexadecimal digits. The caller frees them.
pub #caller fn secure_hex(count: usize, allocator: &Allocator?) OwnedString {
    if (count == 0) return from_view("", allocator)
    const len = array_size(2, count)
    const text = slice_from_raw_parts(allocate_array(allocator, u8, len + 1), len + 1)
    secure_bytes(text[..len])
    for i in 0..len {
        text[i] = "0123456789abcdef"[text[i] & 0xF]
    }
    text[len] = 0
    return .{ ptr = text.ptr, len, allocator }
}
