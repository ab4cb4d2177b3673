fn takes(
    a: *u8,
    b: ?i32,
    c: []u8,
) {}

fn first<T>(items: T[]) {}
