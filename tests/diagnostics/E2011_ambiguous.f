fn join(a: i32, b: i64) {}
fn join(a: i64, b: i32) {}

fn main() {
    join(1i32, 2i32)
}
