// Shapes from other languages.
fn increment(n: i32) {
    n++ //~ E1100
}
fn inclusive_range() {
    for i in 0..=3 {} //~ E1100
}
fn either(a: bool) bool {
    a || a //~ E1100
}
fn literal_pattern(n: i32?) {
    n match {
        Some(1) => {} //~ E1100
        else => {}
    }
}
fn guard(n: i32?) {
    n match {
        Some(m) if m > 0 => {} //~ E1100
        else => {}
    }
}
fn main() {}
