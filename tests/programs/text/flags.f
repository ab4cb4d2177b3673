//! args: -v --out=a=b --level 3 --last -- --hidden
//! out: true true false false
//! out: a=b 3 null
import std.env
import std.io

fn main() {
    println_fmt("{} {} {} {}", has_flag("v"), has_flag("--out"), has_flag("ou"), has_flag("hidden"))
    println_fmt("{} {} {}", flag_value("out"), flag_value("--level"), flag_value("hidden"))
}
