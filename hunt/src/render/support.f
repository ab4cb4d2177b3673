// What every generated program uses to print its values and to hide them from the optimiser.

// Zero, but set at run time.
pub const HIDDEN: u64 = 0

pub fn opaque(value: $T) T { value ^ HIDDEN as T }
pub fn lend(place: &$T) &T { place }

// `late(value, 0)` is a tie until the literal takes its default type.
pub fn late(value: $T, _: i32) T { value }
pub fn late(value: $T, _: i64) T { value }

pub fn show(value: i8) { println(value as i64) }
pub fn show(value: i16) { println(value as i64) }
pub fn show(value: i32) { println(value as i64) }
pub fn show(value: i64) { println(value) }
pub fn show(value: isize) { println(value as i64) }
pub fn show(value: u8) { println(value as u64) }
pub fn show(value: u16) { println(value as u64) }
pub fn show(value: u32) { println(value as u64) }
pub fn show(value: u64) { println(value) }
pub fn show(value: usize) { println(value as u64) }
pub fn show(value: char) { println(value as u64) }
pub fn show(value: bool) { println(value as u64) }

pub fn show(value: &$T) { show(value.*) }
pub fn show(values: $T[]) { for value in values { show(value) } }

pub fn show(value: $T?) {
    show(value.has_value)
    if value.has_value { show(value.value) }
}

pub fn show(value: ($A,)) { show(value.0) }
pub fn show(value: ($A, $B)) { show(value.0) show(value.1) }
pub fn show(value: ($A, $B, $C)) { show(value.0) show(value.1) show(value.2) }
pub fn show(value: ($A, $B, $C, $D)) { show(value.0) show(value.1) show(value.2) show(value.3) }
