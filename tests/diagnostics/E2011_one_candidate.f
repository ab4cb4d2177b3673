struct Counter { hits: i32 }

fn bump(counter: &Counter, by: u8) {
    counter.hits += by
}

fn main() {
    let counter = Counter { hits = 0 }
    let step = 1i32
    bump(counter, 1)
    counter.bump(step)
}
