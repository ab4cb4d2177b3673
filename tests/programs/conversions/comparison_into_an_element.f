// A comparison that is assigned through `op_set_index` may go to an integer too.
import std.list
fn main() {
    let counts: List(u8)
    counts.push(5)
    counts[0] = 1 < 2
    println(counts[0])
    //! out: 1
    let flags: List(bool)
    flags.push(false)
    flags[0] = 1 < 2
    println(flags[0])
    //! out: true
}
