// Headers of `if` and `for`, and commas in lists.
struct Pair(A, B,) { first: A, second: B, }
enum Shape { Dot, Line(i32, i32,), }
fn add(a: i32, b: i32,) i32 { a + b }
fn is_big(pair: Pair(i32, i32,)) bool { pair.first > 5 }
fn first_even(items: i32[]) i32 {
    for (item in items) {
        if (item % 2 == 1) continue
        if (item > 100) break
        if (item > 0) return item
    }
    -1
}
fn main() {
    let a = 1
    let flag = true
    if (a + 2) * 2 > 5 { println("grouped") }
    //! out: grouped
    if flag { a = 2 }
    if (Pair { first = 1, second = 2 }).second == a { println("literal") }
    //! out: literal
    if is_big(Pair { first = 6, second = 0, }) { println("in brackets") }
    //! out: in brackets
    if .{ on = true }.on { println("anonymous") }
    //! out: anonymous
    let shape = Shape.Line(1, 2,)
    if shape match { Dot => false, Line(x, y,) => x < y, } { println("match") }
    //! out: match
    for i in (a - 1)..a { println(i) }
    //! out: 1
    for i in (0..a) { println(i) }
    //! out: 0
    //! out: 1
    println(add(1, 2,),)
    //! out: 3
    println((1, 2,).1 + [3, 4,][1])
    //! out: 6
    println(first_even([1, 3, 8]))
    //! out: 8
    println(first_even([1, 102, 8]))
    //! out: -1
}
