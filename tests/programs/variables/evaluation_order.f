// Each value is taken at its turn, from left to right.
struct Point { x: i32, y: i32 }
fn note(n: i32) i32 {
    print(n)
    n
}
fn set(target: &i32, value: i32) i32 {
    target.* = value
    value
}
fn plus(point: Point, n: i32) i32 { point.x + n }
fn plus_through(point: &Point, n: i32) i32 { point.x + n }
fn one(n: i32) i32 { 1 }
fn two(n: i32) i32 { 2 }
fn main() {
    let point = Point { y = note(1), x = note(2) }
    println("")
    //! out: 12
    point = .{ y = note(3), x = note(4) }
    println("")
    //! out: 34
    let grid = [[0; 2]; 2]
    grid[note(1)][note(0)] = note(5)
    println("")
    //! out: 105
    println(point.plus(set(&point.x, 10)))
    //! out: 14
    println(point.plus_through(set(&point.x, 20)))
    //! out: 40
    let n = 1
    let items = [n, set(&n, 2), n]
    println(items[0] * 100 + items[1] * 10 + items[2])
    //! out: 122
    n = 0
    items[n] = set(&n, 2) + 5
    println(items[0] * 10 + items[2])
    //! out: 72
    let other = Point { x = 0, y = 0 }
    let target = &point
    target.y = {
        target = &other
        8
    }
    println(point.y * 10 + other.y)
    //! out: 80
    let callee = one
    println(callee({
        callee = two
        0
    }))
    //! out: 1
    n = 1
    let range = n..set(&n, 4)
    println(range.start)
    //! out: 1
    println(n < set(&n, 5))
    //! out: true
    let pair = (1, 2)
    pair = (pair.1, pair.0)
    println(pair.0 * 10 + pair.1)
    //! out: 21
    items = [items[2], items[1], items[0]]
    println(items[0] * 10 + items[2])
    //! out: 27
}
