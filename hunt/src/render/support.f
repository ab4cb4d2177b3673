// What every generated program uses to print its values and to hide them from the optimiser.

// Zero, but set at run time.
pub const HIDDEN: u64 = 0

pub fn opaque(value: $T) T { value ^ HIDDEN as T }
pub fn lend(place: &$T) &T { place }

// `late(value, 0)` is a tie until the literal takes its default type.
pub fn late(value: $T, _: i32) T { value }
pub fn late(value: $T, _: i64) T { value }

// One call of C for each number: inlining `println` would take most of a release build's time.
pub fn show(value: i8) { show(value as i64) }
pub fn show(value: i16) { show(value as i64) }
pub fn show(value: i32) { show(value as i64) }
pub fn show(value: i64) { printf("%ld\n".ptr, value) }
pub fn show(value: isize) { show(value as i64) }
pub fn show(value: u8) { show(value as u64) }
pub fn show(value: u16) { show(value as u64) }
pub fn show(value: u32) { show(value as u64) }
pub fn show(value: u64) { printf("%lu\n".ptr, value) }
pub fn show(value: usize) { show(value as u64) }
pub fn show(value: char) { show(value as u64) }
pub fn show(value: bool) { show(value as u64) }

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
