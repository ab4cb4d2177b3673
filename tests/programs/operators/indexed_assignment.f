// An assignment through `op_set_index` follows the rules of any other.
import std.list
struct Tally { count: i32 }
fn op_add_assign(tally: &Tally, amount: i32) { tally.count += amount }
fn main() {
    let tallies: List(Tally)
    tallies.push(.{ count = 1 })
    tallies[0] += 4
    println(tallies[0].count)
    //! out: 5
    let flags: List(u8)
    flags.push(0)
    flags[0] = 2 < 3
    println(flags[0])
    //! out: 1
}
