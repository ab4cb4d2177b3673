struct Pair(A, B) { first: A, second: B }

fn apply(action: &fn(i32)) {}
fn swap(pair: Pair(i32)) {}
fn count(n: i32(u8)) {}
