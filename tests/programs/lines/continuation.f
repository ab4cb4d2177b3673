// Which line breaks continue a statement.
struct Point { x: i32 y: i32 }
enum Coin { Heads Tails }
fn double(n: i32) i32 { n * 2 }
fn main() {
    let sum =
        1 -
        2
        + 10
        * 2
    println(sum)
    //! out: 19
    let point = Point { x = 1 y = 2 }
    let y = point.
        y
        .double()
        as i64
    println(y)
    //! out: 4
    let pair = (5, 6)
    let p = &pair
    let second = p
        .*
        .1
    println(second)
    //! out: 6
    let maybe: Point? = point
    let x = maybe
        ?.x
        ?? 0
    println(x)
    //! out: 1
    let side = Coin.Tails
        match {
            Heads =>
                1
            Tails => 2
        }
    println(side)
    //! out: 2
    let both = sum > 0
        and x == 2
        or y
        == 4
    println(both)
    //! out: true
    if x == 0
    {
        println("zero")
    }
    else
    {
        println("one")
        //! out: one
    }
    println(10
        - 3
        & 6)
        //! out: 6
    let items = [double
        (4), 1
        - 1]
    println(items[0] + items[1])
    //! out: 8
    let a = 1 let b = 2 a += b println(a)
    //! out: 3
}
