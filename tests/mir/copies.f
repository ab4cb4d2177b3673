// A value is taken at its turn, and is built in place only where nothing can see it half made.
struct Pair {
    x: i32
    y: i32
}

#foreign fn change(pair: &Pair) i32
#foreign fn take(pair: Pair, number: i32)

fn main() {
    let pair = Pair { x = 1, y = 2 }
    pair = Pair { x = pair.y, y = pair.x }
    take(pair, 0)
    take(pair, change(&pair))
}
