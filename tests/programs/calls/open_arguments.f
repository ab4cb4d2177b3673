// Overloads chosen by the wanted result, by a later use, or by a function type.
fn kind(n: u8) String { "u8" }
fn kind(n: i32) String { "i32" }
fn kind(n: i64) String { "i64" }
fn same(n: u8) u8 { n + 1 }
fn same(n: i32) i32 { n + 2 }
fn only_wide(n: i64) String { "i64" }
fn only_wide(flag: bool) String { "bool" }
fn neither(n: i64) String { "i64" }
fn neither(n: u8) String { "u8" }
fn call(f: fn(i64) String) String { f(0) }
fn main() {
    println(kind(1))
    //! out: i32
    println(kind(5_000_000_000))
    //! out: i64
    let later = 1
    println(kind(later))
    //! out: u8
    let settles: u8 = later
    let wanted: u8 = same(1)
    println(wanted)
    //! out: 2
    println(same(1))
    //! out: 3
    println(only_wide(1))
    //! out: i64
    println(neither(1))
    //! out: i64
    println(call(kind))
    //! out: i64
    let picked: fn(u8) String = kind
    println(picked(1))
    //! out: u8
    let table: [fn(i32) i32; 1] = [same]
    println(table[0](1))
    //! out: 3
    println((if wanted > 0 { table[0] } else { table[0] })(2))
    //! out: 4
    println(table[0] == table[0])
    //! out: true
}
