fn scale(n: i32, by: i32 = 2) {}

fn sum(first: i32, ...) {}
