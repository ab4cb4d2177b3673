// The values of blocks, `if` and `match`, and functions that never reach their end.
enum Coin { Heads, Tails }
fn fail() never { panic("failed") }
fn spin() i32 { loop { for i in 0..2 { break } return 3 } }
fn both(flag: bool) i32 { if flag { return 1 } else { fail() } }
fn arms(coin: Coin) i32 { coin match { Heads => return 1, Tails => { return 2 } } }
fn grade(n: i32) String? { if n > 8 { "high" } else if n > 4 { "middle" } }
fn discards(coin: Coin) { coin match { Heads => 1, Tails => "two" } }
fn early(flag: bool) i32 { 1 + { if (flag) return 10
    2 } }
fn main() {
    let value = {
        let a = 2
        { a * 3 }
    }
    println(value)
    //! out: 6
    println(spin() + both(true) + arms(Tails))
    //! out: 6
    println(grade(5).value)
    //! out: middle
    println(grade(1) == null)
    //! out: true
    let chain = if value == 0 { 1 } else if value == 6 { 2 }
    println(chain.value + 1)
    //! out: 3
    let inner: i32? = null
    let nested = if value == 6 { inner }
    println(nested.has_value)
    //! out: true
    let unit: () = if value == 0 { return }
    if value > 0 { 1 } else { "unused" }
    for i in 0..1 { if i == 0 { true } else { 'x' } }
    discards(Heads)
    println(early(true) + early(false))
    //! out: 13
    for i in 0..4 {
        let kept = if i == 0 { continue } else if i == 2 { break } else { i }
        println(kept)
        //! out: 1
    }
    let statement: () = { value = 1 }
    value
    1 + 2
    println(value)
    //! out: 1
}
