fn pick(_: i32) {}
fn pick(_: bool) {}

fn zero() $T {
    let value: T
    return value
}

fn only_null() {
    let found = null
}

fn no_type() {
    let count
}

fn no_type_argument() {
    let value = zero()
}

fn which_overload() {
    let f = pick
}
