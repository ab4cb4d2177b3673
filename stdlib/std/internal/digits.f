// Turns integers into digits, for every module that prints a number.

const POWERS_OF_TEN: [u64; 20] = [
    1,
    10,
    100,
    1_000,
    10_000,
    100_000,
    1_000_000,
    10_000_000,
    100_000_000,
    1_000_000_000,
    10_000_000_000,
    100_000_000_000,
    1_000_000_000_000,
    10_000_000_000_000,
    100_000_000_000_000,
    1_000_000_000_000_000,
    10_000_000_000_000_000,
    100_000_000_000_000_000,
    1_000_000_000_000_000_000,
    10_000_000_000_000_000_000,
]

const DIGIT_PAIRS: String = "00010203040506070809101112131415161718192021222324252627282930313233343536373839404142434445464748495051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899"

/// The digits of every base up to 36, in lower case.
pub const LOWER_DIGITS: String = "0123456789abcdefghijklmnopqrstuvwxyz"

/// The hexadecimal digits in upper case.
pub const UPPER_DIGITS: String = "0123456789ABCDEF"

/// Room for any 64-bit value in any base.
pub const MAX_DIGITS = 64

#intrinsic fn load_unaligned(from: &u8, t: Type($T)) T
#intrinsic fn store_unaligned(to: &u8, value: $T)

/// The distance of `value` from zero, which is right for the smallest `i64` too.
pub fn magnitude(value: i64) u64 {
    return if value < 0 { wrapping_sub(0u64, value as u64) } else { value as u64 }
}

/// How many decimal digits `value` has.
pub fn decimal_length(value: u64) usize {
    // 1233 / 4096 is just under log10(2), so the guess is right or one short.
    const nonzero = value | 1
    const guess = ((64 - leading_zeros_u64(nonzero) as usize) * 1233) >> 12
    return guess + (nonzero >= POWERS_OF_TEN[guess]) as usize
}

/// Writes `value` in decimal into the `decimal_length(value)` bytes before `end`.
pub fn put_decimal(value: u64, end: &u8) {
    loop {
        if (value < 100) break
        end -= 2
        put_pair(value % 100, end)
        value /= 100
    }
    if value >= 10 {
        put_pair(value, end - 2)
    } else {
        (end - 1).* = b'0' + value as u8
    }
}

/// Writes `value` in `base` at the end of `scratch`, and gives a view of the digits.
pub fn digits_in_base(value: u64, base: u64, alphabet: String, scratch: u8[]) String {
    if base == 10 {
        const digits = scratch[scratch.len - decimal_length(value)..]
        put_decimal(value, digits.ptr + digits.len)
        return digits as String
    }
    // Dividing by a value that is known only now is many times slower than shifting.
    const shift = if is_power_of_two(base) { trailing_zeros_u64(base) } else { 0 }
    let start = scratch.len
    loop {
        const rest = if shift > 0 { value >> shift } else { value / base }
        start -= 1
        scratch[start] = alphabet[value - rest * base]
        if (rest == 0) return scratch[start..] as String
        value = rest
    }
}

fn put_pair(value: u64, to: &u8) {
    store_unaligned(to, load_unaligned(DIGIT_PAIRS.ptr + 2 * value, u16))
}
