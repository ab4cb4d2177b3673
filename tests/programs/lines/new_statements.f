// Which line breaks start a new statement.
struct Point { x: i32 }
enum Coin { Heads, Tails }
#foreign fn srand(seed: u32)
fn negated(n: i32) i32 {
    let copy = n
    -copy
}
fn address(point: &Point) &i32 {
    let unused = 1
    &point.x
}
fn tuple(n: i32) (i32, i32) {
    let copy = n
    (copy, 2)
}
fn array(n: i32) [i32; 1] {
    let copy: i32
    [n + copy]
}
fn anonymous(n: i32) Point {
    let x = n
    .{ x }
}
fn inverted(flag: bool) bool {
    let copy = flag
    !copy
}
fn bare_return() {
    return
    println("unreachable")
}
fn after_if(n: i32) i32 {
    if n > 0 { print("") } else { print("") } -n
}
fn return_before_comma(coin: Coin) {
    coin match { Heads => return, Tails => println("tails") }
}
fn else_arm(coin: Coin) {
    coin match {
        Heads => if false { println("never") }
        else => println("else arm")
    }
}
fn main() {
    println(negated(3))
    //! out: -3
    let point = anonymous(4)
    println(address(&point).*)
    //! out: 4
    println(tuple(5).0)
    //! out: 5
    println(array(6)[0])
    //! out: 6
    println(inverted(true))
    //! out: false
    bare_return()
    println(after_if(7))
    //! out: -7
    return_before_comma(Heads)
    return_before_comma(Tails)
    //! out: tails
    else_arm(Heads)
    else_arm(Tails)
    //! out: else arm
    let x = 8
    let copy = x
    {
        x = 9
    }
    println(copy + x)
    //! out: 17
    println({
        let inner = 5
        -inner
    })
    //! out: -5
    let callback: fn()
    callback = bare_return
    callback()
    srand(1)
}
