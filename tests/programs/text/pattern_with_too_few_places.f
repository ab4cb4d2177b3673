//! err: panic: the pattern has fewer places than values
//! err: pattern_with_too_few_places.f:7:
//! status: 1
import std.io

fn main() {
    println_fmt("{} {{}}", 1, 2)
}
