// A write to a string literal changes that literal alone, in every build mode.
//! out: best
//! out: test
//! out: test

const NAME = "test"

fn main() {
    const word = "test"
    const bytes: u8[] = word
    bytes[0] = b'b'
    println(word)
    println("test")
    println(NAME)
}
