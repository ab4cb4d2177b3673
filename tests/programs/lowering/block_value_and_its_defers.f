// A block's defers run after its value is taken, and before that value is assigned.
//! out: 1
//! out: 5
//! out: 2
//! out: 34

fn main() {
    let number = 1
    number = {
        defer {
            println(number)
            number = 9
        }
        5
    }
    println(number)

    let pair = (1, 2)
    pair = {
        defer println(pair.1)
        (3, 4)
    }
    println(pair.0 * 10 + pair.1)
}
