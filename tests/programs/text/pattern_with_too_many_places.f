//! err: panic: the pattern has more places than values
//! status: 1
import std.io

fn main() {
    print_fmt("{} {:x}", 1)
}
