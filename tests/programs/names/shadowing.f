// What hides what among locals, constants and functions.
const LIMIT = 10
const twice = triple
fn triple(n: i32) i32 { n * 3 }
fn half(n: i32) i32 { n / 2 }
fn min(a: i32, b: i32) i32 { 99 }
fn shadow_parameter(n: i32) String {
    let n = n > 0
    if n { "positive" } else { "other" }
}
fn main() {
    let x = 1
    let old = &x
    let x = x + 1
    const x = x * 10
    println(x + old.*)
    //! out: 21
    {
        let LIMIT = LIMIT + 1
        println(LIMIT)
        //! out: 11
    }
    println(LIMIT)
    //! out: 10
    let half = 8
    println(half(half))
    //! out: 4
    {
        let half = triple
        println(half(8))
        //! out: 24
        println(8.half())
        //! out: 4
    }
    println(twice(2))
    //! out: 6
    println(min(1i32, 2i32))
    //! out: 99
    println(min(1u32, 2u32))
    //! out: 1
    println(shadow_parameter(1))
    //! out: positive
    for i in 0..2 {
        let i = i * 5
        println(i)
        //! out: 0
        //! out: 5
    }
}
