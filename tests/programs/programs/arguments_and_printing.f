// The fullest form of `main`, and what `print` writes and returns.
//! args: one "two words" ""
//! status: 44
fn main(args: String[], env: String[]) i32 {
    println(args.len)
    //! out: 4
    println(args[2])
    //! out: two words
    println(args[3].len)
    //! out: 0
    let malformed = 0
    for entry in env {
        let signs = 0
        for byte in entry { if byte == b'=' { signs += 1 } }
        if signs == 0 { malformed += 1 }
    }
    println(malformed)
    //! out: 0
    println(println(-128i8))
    //! out: -128
    //! out: 5
    println(print('é'))
    //! out: é2
    println(0xD800 as char)
    //! out: �
    println(18446744073709551615usize)
    //! out: 18446744073709551615
    defer println("deferred")
    //! out: deferred
    300
}
test "an ordinary build does not check this" { no_such_function() }
