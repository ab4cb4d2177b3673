// The type behind `T?`. Its helper functions are in `std.option`.

/// A value that may be absent, written `T?`. `null` is `None`.
pub enum Option(T) {
    None
    Some(T)
}

/// Whether both are null, or both hold equal values.
pub fn op_eq(a: Option($T), b: Option(T)) bool {
    if (a.has_value and b.has_value) return a.value == b.value
    return a.has_value == b.has_value
}
