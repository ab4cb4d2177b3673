// Hashing for `Dict` and `Set`. Equal values must hash alike, so a type whose `==` ignores a
// field defines its own `hash`. These hashes are fast and repeatable, and not cryptographic.

#intrinsic fn multiply_high(a: u64, b: u64) u64
#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn visit_fields(value: &$T, visitor: $V)

// Digits of pi and of the golden ratio.
const SEED: u64 = 0x243F_6A88_85A3_08D3
const SALT: u64 = 0xA409_3822_299F_31D0
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15

// The hash of the fields seen so far.
struct FieldHasher {
    state: u64
    in_variant: bool
}

/// A hash of the text's bytes.
pub fn hash(s: String) usize {
    // As in wyhash: one multiplication takes in 16 bytes, and the last loads may overlap.
    const bytes = s.ptr
    let state = wrapping_mul(SEED ^ s.len as u64, MULTIPLIER)
    let low: u64 = 0
    let high: u64 = 0
    if s.len >= 8 {
        let at: usize = 0
        loop {
            if (s.len - at <= 16) break
            const word = load_unaligned(bytes + at, u64)
            state = folded_product(word ^ SALT, load_unaligned(bytes + at + 8, u64) ^ state)
            at += 16
        }
        low = load_unaligned(bytes + min(at, s.len - 8), u64)
        high = load_unaligned(bytes + (s.len - 8), u64)
    } else if s.len >= 4 {
        low = load_unaligned(bytes, u32)
        high = load_unaligned(bytes + (s.len - 4), u32)
    } else if s.len > 0 {
        low = s[0] as u64 << 8 | s[s.len / 2] as u64
        high = s[s.len - 1]
    }
    return folded_product(low ^ SALT, high ^ state)
}

/// The hash of a type with none of its own: a reference's address, an enum's tag, a struct's
/// fields or an array's elements.
pub #fallback fn hash(value: $T) usize {
    return structural_hash(value)
}

/// A hash of the elements, in order.
pub #fallback fn hash(items: $T[]) usize {
    let state: u64 = items.len
    for item in items {
        state = mix_word(state ^ member_hash(item))
    }
    return state
}

/// A hash of the value, if there is one.
pub #fallback fn hash(option: Option($T)) usize {
    if (!option.has_value) return 0
    return mix_word(member_hash(option.value))
}

/// A hash of the value.
pub #fallback fn hash(value: bool) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: char) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: i8) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: i16) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: i32) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: i64) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: isize) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: u8) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: u16) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: u32) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: u64) usize {
    return mix_word(value as u64)
}

/// A hash of the value.
pub #fallback fn hash(value: usize) usize {
    return mix_word(value as u64)
}

fn folded_product(a: u64, b: u64) u64 {
    return wrapping_mul(a, b) ^ multiply_high(a, b)
}

fn mix_word(word: u64) u64 {
    return folded_product(word ^ SEED, MULTIPLIER)
}

fn structural_hash(reference: &$T) u64 {
    return mix_word(reference as u64)
}

fn structural_hash(value: $T) u64 {
    let hasher: FieldHasher
    visit_fields(&value, &hasher)
    return hasher.state
}

// A method call finds a `hash` that takes its argument either by value or by reference.
fn member_hash(value: $T) u64 {
    return value.hash() as u64
}

// References are compared by address, so they must not hash as what they point to.
fn member_hash(reference: &$T) u64 {
    return hash(reference) as u64
}

fn visit_variant(hasher: &FieldHasher, _: String, tag: i32) {
    hasher.state = mix_word(tag as u64)
    hasher.in_variant = true
}

fn visit_field(hasher: &FieldHasher, _: String, field: &$F) {
    if !hasher.in_variant {
        hasher.state = mix_word(hasher.state ^ member_hash(field.*))
    }
}
