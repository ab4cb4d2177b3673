struct Pair<A, B> {
    first: A
    second: B
}

pub fn takes(pair: Pair<i32, Pair<u8, u8>>) {}
