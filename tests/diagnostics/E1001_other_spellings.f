enum Coin { Heads, Tails }

fn main() {
    let n = 3 − 1
    let p = &n
    *p += 1
    println(*p)
    println(n === 2)
    println(n <> 2)
    if n => 2 {}
    if n =< 2 {}
    let _side: Coin = .Heads
    println(n),
}
