// Three-way comparison. A type that defines `op_cmp` gets all six comparison operators.

#foreign fn memcmp(a: &u8, b: &u8, len: usize) i32

/// How the first of two values stands to the second.
pub enum Ord {
    Less = -1
    Equal = 0
    Greater = 1
}

/// Compares byte by byte, which for UTF-8 is the order of the code points.
pub #fallback fn op_cmp(a: String, b: String) Ord {
    const shared = min(a.len, b.len)
    const difference = if shared == 0 { 0 } else { memcmp(a.ptr, b.ptr, shared) }
    if (difference != 0) return order_of(difference, 0)
    return order_of(a.len, b.len)
}

/// Puts `false` before `true`.
pub #fallback fn op_cmp(a: bool, b: bool) Ord {
    return order_of(a as u8, b as u8)
}

/// Compares by value.
pub #fallback fn op_cmp(a: char, b: char) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: i8, b: i8) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: i16, b: i16) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: i32, b: i32) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: i64, b: i64) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: isize, b: isize) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: u8, b: u8) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: u16, b: u16) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: u32, b: u32) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: u64, b: u64) Ord {
    return order_of(a, b)
}

/// Compares by value.
pub #fallback fn op_cmp(a: usize, b: usize) Ord {
    return order_of(a, b)
}

fn order_of(a: $T, b: T) Ord {
    return ((a > b) as i32 - (a < b) as i32) as Ord
}
