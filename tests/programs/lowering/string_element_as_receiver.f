// A string's element is a value, so a method that takes a reference gets a copy.
//! out: 98
//! out: abc

fn bump(byte: &u8) u8 {
    byte.* += 1
    return byte.*
}

fn main() {
    const text = "abc"
    println(text[0].bump())
    println(text)
}
