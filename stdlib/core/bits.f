// Counting and moving the bits of integers.

#intrinsic fn count_ones(x: $T) u32
#intrinsic fn leading_zeros(x: $T) u32
#intrinsic fn trailing_zeros(x: $T) u32

/// Moves the bits `count` places up; those that leave at the top come back at the bottom.
pub #fallback #intrinsic fn rotate_left(x: $T, count: u32) T

/// Moves the bits `count` places down; those that leave at the bottom come back at the top.
pub #fallback #intrinsic fn rotate_right(x: $T, count: u32) T

/// `rotate_left` by a count of any integer type. A negative one moves the bits down.
pub #fallback fn rotate_left(x: $T, count: $N) T {
    return rotate_left(x, count as u32)
}

/// `rotate_right` by a count of any integer type. A negative one moves the bits up.
pub #fallback fn rotate_right(x: $T, count: $N) T {
    return rotate_right(x, count as u32)
}

/// Flips every bit, like C's `~`.
pub #fallback fn bit_not(x: $T) T {
    const zero: T = 0
    return x ^ wrapping_sub(zero, 1)
}

/// The number of one bits.
pub #fallback fn count_ones_u32(x: u32) u32 {
    return count_ones(x)
}

/// The number of zero bits above the highest one bit; 32 for 0.
pub #fallback fn leading_zeros_u32(x: u32) u32 {
    return leading_zeros(x)
}

/// The number of zero bits below the lowest one bit; 32 for 0.
pub #fallback fn trailing_zeros_u32(x: u32) u32 {
    return trailing_zeros(x)
}

/// The number of one bits.
pub #fallback fn count_ones_u64(x: u64) u32 {
    return count_ones(x)
}

/// The number of zero bits above the highest one bit; 64 for 0.
pub #fallback fn leading_zeros_u64(x: u64) u32 {
    return leading_zeros(x)
}

/// The number of zero bits below the lowest one bit; 64 for 0.
pub #fallback fn trailing_zeros_u64(x: u64) u32 {
    return trailing_zeros(x)
}
