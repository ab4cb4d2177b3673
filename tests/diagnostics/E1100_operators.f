struct Point { x: i32 }

enum Coin { Heads, Tails }

fn main() {
    let n = 0
    n++
    n--
    if n == 0 && n < 1||n > 2 {
        println(n < 0 ? "minus" : "plus")
    }
    for i in 1..=3 {
        println(i)
    }
    let point = Point { x = 1 }
    let p = &point
    println(p->x + Coin::Tails as i32)
}
