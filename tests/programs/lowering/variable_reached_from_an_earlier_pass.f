// A loop's variables and temporaries keep their space, so a new value may be made from the old.
//! out: 21
//! out: 21

struct Pair {
    x: i64
    y: i64
    rest: [i64; 6]
}

fn swapped(old: &Pair) Pair {
    return .{ x = old.y, y = old.x, rest = old.rest }
}

fn address(pair: &Pair) &Pair {
    return pair
}

fn main() {
    let first = Pair { x = 1, y = 2, rest = [0; 6] }
    let last = &first
    for _ in 0..3 {
        let pair = Pair { x = last.y, y = last.x, rest = last.rest }
        last = &pair
    }
    println(last.x * 10 + last.y)

    last = &first
    for _ in 0..3 {
        last = swapped(last).address()
    }
    println(last.x * 10 + last.y)
}
