//! out: 65 A 2 1
//! out: AB
// Where the library takes a byte or a character, a plain number is a byte. A wanted function type
// still finds the form for characters.
import std.char
import std.io
import std.iter

fn main() {
    println_fmt("{} {} {} {}", upper(97), upper('a'), "a,b".split(44).len, "a,b".find(44))
    const wanted: fn(char) bool = is_alpha
    for c in "a1b".chars().filter(wanted).map(upper) {
        print(c)
    }
    println("")
}
