import std.test

struct Point { x: i32 }

fn main() {
    assert_eq(Point { x = 1 }, Point { x = 1 }, "same")
}
