// What a deferred body sees, and when it runs.
struct Point { x: i32, y: i32 }
fn copied() Point {
    let point = Point { x = 1, y = 2 }
    defer point.x = 100
    point
}
fn nested() {
    defer {
        defer println("inner")
        for i in 0..3 {
            if (i == 0) continue
            if (i == 2) break
            println(i)
        }
    }
    println("body")
}
fn resolved_where_written() {
    let name = "first"
    defer println(name)
    name = "changed"
    let name = "second"
}
fn leaves_an_argument(flag: bool) i32 {
    defer println("outer")
    println({
        defer println("argument")
        if (flag) return 1
        5
    })
    2
}
fn main() {
    println(copied().x)
    //! out: 1
    nested()
    //! out: body
    //! out: 1
    //! out: inner
    resolved_where_written()
    //! out: changed
    let n = 1
    let value = {
        defer n *= 10
        defer n += 1
        n
    }
    println(value * 100 + n)
    //! out: 120
    n = {
        defer n = 0
        7
    }
    println(n)
    //! out: 7
    println(leaves_an_argument(true))
    //! out: argument
    //! out: outer
    //! out: 1
    println(leaves_an_argument(false))
    //! out: argument
    //! out: 5
    //! out: outer
    //! out: 2
    if n == 7 { defer println("branch") }
    //! out: branch
    for i in 0..2 {
        defer println(i)
        i += 5
    }
    //! out: 5
    //! out: 6
    defer println("exit runs no defer")
    exit(3)
    //! status: 3
}
