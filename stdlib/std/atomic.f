// Integers that threads share without a lock. Every operation is sequentially consistent.

#intrinsic fn atomic_load(p: &$T) T
#intrinsic fn atomic_store(p: &$T, value: T)
#intrinsic fn atomic_exchange(p: &$T, value: T) T
#intrinsic fn atomic_compare_exchange(p: &$T, expected: T, desired: T) T
#intrinsic fn atomic_add(p: &$T, value: T) T
#intrinsic fn atomic_sub(p: &$T, value: T) T
#intrinsic fn atomic_and(p: &$T, value: T) T
#intrinsic fn atomic_or(p: &$T, value: T) T
#intrinsic fn atomic_xor(p: &$T, value: T) T
#intrinsic fn atomic_fence()

/// A 32- or 64-bit integer; zeroed, it is 0. Share it by reference: a copy is another integer.
pub struct Atomic(T) {
    value: T
}

/// An atomic integer that starts at `value`.
pub fn atomic(value: $T) Atomic(T) {
    return .{ value }
}

/// The current value.
pub fn load(self: &Atomic($T)) T {
    return atomic_load(&self.value)
}

/// Sets the value.
pub fn store(self: &Atomic($T), value: T) {
    atomic_store(&self.value, value)
}

/// Sets the value, and returns the old one.
pub fn exchange(self: &Atomic($T), value: T) T {
    return atomic_exchange(&self.value, value)
}

/// Sets the value to `desired` if it is `expected`, and tells whether it was.
pub fn compare_exchange(self: &Atomic($T), expected: T, desired: T) bool {
    return atomic_compare_exchange(&self.value, expected, desired) == expected
}

/// Adds `value`, wrapping around, and returns the old value.
pub fn fetch_add(self: &Atomic($T), value: T) T {
    return atomic_add(&self.value, value)
}

/// Subtracts `value`, wrapping around, and returns the old value.
pub fn fetch_sub(self: &Atomic($T), value: T) T {
    return atomic_sub(&self.value, value)
}

/// Keeps only the bits of `value`, and returns the old value.
pub fn fetch_and(self: &Atomic($T), value: T) T {
    return atomic_and(&self.value, value)
}

/// Sets the bits of `value`, and returns the old value.
pub fn fetch_or(self: &Atomic($T), value: T) T {
    return atomic_or(&self.value, value)
}

/// Flips the bits of `value`, and returns the old value.
pub fn fetch_xor(self: &Atomic($T), value: T) T {
    return atomic_xor(&self.value, value)
}

/// Keeps this thread's reads and writes from moving across this point.
pub fn fence() {
    atomic_fence()
}
