// An intrinsic and a function that reports its caller can each be called through a value.
//! out: 4
//! out: 8
//! err: panic: through a value
//! status: 1

const ADD: fn(u8, u8) u8 = wrapping_add

fn main() {
    println(ADD(250, 10))
    const measure: fn(Type(i64)) usize = size_of
    println(measure(i64))
    const stop: fn(String) never = panic
    stop("through a value")
}
