fn takes(
    a: *u8,
    b: ?i32,
    c: []u8,
    d: List<i32>,
) {}

fn first<T>(items: T[]) {}

struct Pair<A, B> {}
