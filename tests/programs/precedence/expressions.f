// Prefix operators, casts, `match` and shifts in the order of precedence.
struct Row { cells: [i32; 3] }
enum Coin { Heads, Tails }
fn double(n: i32) i32 { n * 2 }
fn main() {
    let row = Row { cells = [258, 2, 3] }
    let cell = &row.cells[1]
    cell.* = 20
    println(-row.cells[1].double())
    //! out: -40
    let word = 258
    println((&word as &u8).*)
    //! out: 2
    let one: i32 = 1
    println(-one as u8)
    //! out: 255
    println(!false as i32)
    //! out: 1
    let count: u8 = 2
    for i in -1..count as i32 { println(i) }
    //! out: -1
    //! out: 0
    //! out: 1
    println(10 + Coin.Tails match { Heads => 1, Tails => 2 } * 3)
    //! out: 16
    println(one as Coin match { Heads => 300, Tails => 257 } as u8)
    //! out: 1
    println(1 << 2 + 1)
    //! out: 8
    println(6 & 1 << 2)
    //! out: 4
    println(256 >> 2 >> 1)
    //! out: 32
    println(1 << 4 >>> 2)
    //! out: 4
    println(1 << 3 < 9)
    //! out: true
    println(7 - 2 * 3 % 4)
    //! out: 5
    println(1 < 2 == 3 < 4)
    //! out: true
    println(1 == 2 == false)
    //! out: true
    println(- -one)
    //! out: 1
    println(!!true)
    //! out: true
    let none: bool? = null
    println(none ?? false or true)
    //! out: true
}
