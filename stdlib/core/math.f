// Integer arithmetic beyond the operators. Where a result overflows, these functions do as the
// operators do: they panic in a debug build and wrap in a release build.

#intrinsic fn add_overflows(a: $T, b: T) bool
#intrinsic fn sub_overflows(a: $T, b: T) bool
#intrinsic fn mul_overflows(a: $T, b: T) bool
#intrinsic fn multiply_high(a: u64, b: u64) u64

/// The smallest `i8`.
pub const I8_MIN: i8 = -128
/// The largest `i8`.
pub const I8_MAX: i8 = 127
/// The smallest `i16`.
pub const I16_MIN: i16 = -32_768
/// The largest `i16`.
pub const I16_MAX: i16 = 32_767
/// The smallest `i32`.
pub const I32_MIN: i32 = -2_147_483_648
/// The largest `i32`.
pub const I32_MAX: i32 = 2_147_483_647
/// The smallest `i64`.
pub const I64_MIN: i64 = -9_223_372_036_854_775_808
/// The largest `i64`.
pub const I64_MAX: i64 = 9_223_372_036_854_775_807
/// The smallest `u8`.
pub const U8_MIN: u8 = 0
/// The largest `u8`.
pub const U8_MAX: u8 = 255
/// The smallest `u16`.
pub const U16_MIN: u16 = 0
/// The largest `u16`.
pub const U16_MAX: u16 = 65_535
/// The smallest `u32`.
pub const U32_MIN: u32 = 0
/// The largest `u32`.
pub const U32_MAX: u32 = 4_294_967_295
/// The smallest `u64`.
pub const U64_MIN: u64 = 0
/// The largest `u64`.
pub const U64_MAX: u64 = 18_446_744_073_709_551_615

/// `a + b`, wrapping around in every build mode.
pub #intrinsic fn wrapping_add(a: $T, b: T) T

/// `a - b`, wrapping around in every build mode.
pub #intrinsic fn wrapping_sub(a: $T, b: T) T

/// `a * b`, wrapping around in every build mode.
pub #intrinsic fn wrapping_mul(a: $T, b: T) T

/// `x` without its sign. A signed type's smallest value overflows.
pub #caller fn abs(x: $T) T {
    return if x < 0 { -x } else { x }
}

/// The lesser by `<`; `a` if neither is less.
pub fn min(a: $T, b: T) T {
    return if b < a { b } else { a }
}

/// The greater by `<`; `a` if neither is greater.
pub fn max(a: $T, b: T) T {
    return if a < b { b } else { a }
}

/// The value nearest to `x` from `lower` to `upper`, both included.
pub fn clamp(x: $T, lower: T, upper: T) T {
    if (x < lower) return lower
    if (upper < x) return upper
    return x
}

/// -1, 0 or 1, as `x` is negative, zero or positive.
pub #fallback fn sign(x: $T) T {
    return (x > 0) as T - (x < 0) as T
}

/// `a + b`, or null if that overflows.
pub #fallback fn checked_add(a: $T, b: T) T? {
    if (add_overflows(a, b)) return null
    return wrapping_add(a, b)
}

/// `a - b`, or null if that overflows.
pub #fallback fn checked_sub(a: $T, b: T) T? {
    if (sub_overflows(a, b)) return null
    return wrapping_sub(a, b)
}

/// `a * b`, or null if that overflows.
pub #fallback fn checked_mul(a: $T, b: T) T? {
    if (mul_overflows(a, b)) return null
    return wrapping_mul(a, b)
}

/// `a + b`, or the type's nearest limit if that overflows.
pub #fallback fn saturating_add(a: $T, b: T) T {
    if (!add_overflows(a, b)) return wrapping_add(a, b)
    return if b < 0 { smallest_value(T) } else { largest_value(T) }
}

/// `a - b`, or the type's nearest limit if that overflows.
pub #fallback fn saturating_sub(a: $T, b: T) T {
    if (!sub_overflows(a, b)) return wrapping_sub(a, b)
    return if b < 0 { largest_value(T) } else { smallest_value(T) }
}

/// `base` multiplied by itself `exp` times; 1 if `exp` is 0.
pub #fallback #caller fn pow(base: $T, exp: u32) T {
    let result: T = 1
    loop {
        if exp & 1 == 1 {
            result *= base
        }
        exp >>= 1
        if (exp == 0) return result
        base *= base
    }
}

/// The base-2 logarithm, rounded down. Panics unless `x` is positive.
pub #fallback #caller fn log2(x: $T) u32 {
    if x <= 0 {
        panic("log2 of a number that is not positive")
    }
    return 63 - leading_zeros_u64(x as u64)
}

/// Whether `x` is one of 1, 2, 4, 8 and so on.
pub #fallback fn is_power_of_two(x: $T) bool {
    return x > 0 and x & (x - 1) == 0
}

/// The square root, rounded down. Panics if `x` is negative.
pub #fallback #caller fn isqrt(x: $T) T {
    if x < 0 {
        panic("isqrt of a negative number")
    }
    if (x < 2) return x
    // Newton's method, falling from a power of two that is not below the root.
    const square = x as u64
    let root = 1u64 << (log2(square) / 2 + 1)
    loop {
        const closer = (root + square / root) / 2
        if (closer >= root) return root as T
        root = closer
    }
}

/// The greatest common divisor of the magnitudes; 0 if both are 0.
pub #fallback #caller fn gcd(a: $T, b: T) T {
    loop {
        if (b == 0) return abs(a)
        // The smallest value modulo -1 would overflow.
        if (b < 0 and b + 1 == 0) return 1
        const remainder = a % b
        a = b
        b = remainder
    }
}

/// The least common multiple of the magnitudes; 0 if either is 0.
pub #fallback #caller fn lcm(a: $T, b: T) T {
    if (a == 0 or b == 0) return 0
    return abs(a / gcd(a, b) * b)
}

/// The product of 1 to `n`. Panics if `n` is negative.
pub #fallback #caller fn factorial(n: $T) T {
    if n < 0 {
        panic("factorial of a negative number")
    }
    let product: T = 1
    for below in 1..n {
        product *= below + 1
    }
    return product
}

/// Whether `n` is a prime number. The answer is exact, and quick for every 64-bit value.
pub #fallback fn is_prime(n: $T) bool {
    if (n < 2) return false
    const candidate = n as u64
    // No composite below 2^64 passes the Miller-Rabin test for all of these bases.
    const bases: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
    for base in bases {
        if (base * base > candidate) return true
        if (candidate % base == 0) return false
    }
    // Below 3,215,031,751 the first four are enough.
    for base in bases[..if candidate < 3_215_031_751 { 4 } else { bases.len }] {
        if (!is_strong_probable_prime(candidate, base)) return false
    }
    return true
}

fn largest_value(_: Type($T)) T {
    const zero: T = 0
    const ones = wrapping_sub(zero, 1)
    return if ones < 0 { ones >>> 1 } else { ones }
}

fn smallest_value(t: Type($T)) T {
    return wrapping_add(largest_value(t), 1)
}

fn is_strong_probable_prime(n: u64, base: u64) bool {
    const twos = trailing_zeros_u64(n - 1)
    let exponent = (n - 1) >> twos
    let power: u64 = 1
    loop {
        if exponent & 1 == 1 {
            power = multiply_modulo(power, base, n)
        }
        exponent >>= 1
        if (exponent == 0) break
        base = multiply_modulo(base, base, n)
    }
    if (power == 1) return true
    for _ in 0..twos {
        if (power == n - 1) return true
        power = multiply_modulo(power, power, n)
    }
    return false
}

// `a * b % modulus` for factors below the modulus, by long division of the 128-bit product.
fn multiply_modulo(a: u64, b: u64, modulus: u64) u64 {
    let low = wrapping_mul(a, b)
    let remainder = multiply_high(a, b)
    if (remainder == 0) return low % modulus
    for _ in 0..64 {
        const carried = remainder >> 63 == 1
        remainder = remainder << 1 | low >> 63
        low <<= 1
        if carried or remainder >= modulus {
            remainder = wrapping_sub(remainder, modulus)
        }
    }
    return remainder
}
