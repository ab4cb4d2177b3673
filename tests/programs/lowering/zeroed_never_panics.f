// Zeroing can make a `never`. Using it must not run on into whatever code comes next.
//! err: panic: invalid enum value
//! status: 1

struct Holder {
    nothing: never
}

fn main() {
    let holder: Holder
    const number: i32 = holder.nothing
    println(number)
}
