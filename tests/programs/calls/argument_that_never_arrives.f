// It fits every overload, and none is called.
//! err: panic: no value
//! status: 1
fn main() {
    println(panic("no value"))
}
