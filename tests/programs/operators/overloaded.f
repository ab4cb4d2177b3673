// Operator functions beyond the reference's table, and how operands are adjusted.
struct Bits { n: i32 }
struct Old { n: i32 }
fn op_neg(a: Bits) Bits { .{ n = -a.n } }
fn op_not(a: &Bits) String { "not" }
fn op_shl(a: Bits, n: i64) String { "shl" }
fn op_shr(a: Bits, n: i32) String { "shr" }
fn op_ushr(a: Bits, n: i32) String { "ushr" }
fn op_add(a: &Bits, b: &Bits) Bits { .{ n = a.n + b.n } }
fn op_sub(a: Bits, b: Bits) Bits { .{ n = a.n - b.n } }
fn op_multiply(a: Bits, b: Bits) String { "multiply" }
fn op_mul(a: Bits, b: Bits) String { "mul" }
fn op_mul(a: i32, b: Bits) String { "mul by integer" }
fn op_div(a: Old, b: Old) String { "div" }
fn op_mod(a: Old, b: Old) String { "mod" }
fn op_add(a: bool, b: bool) i32 { a as i32 + b as i32 }
fn op_coalesce(a: Old, b: i32) i32 { a.n + b }
fn slot() i32 {
    println("slot")
    0
}
fn main() {
    let a = Bits { n = 5 }
    let p = &a
    println((-p).n)
    //! out: -5
    println(!a)
    //! out: not
    println(a << 1u8)
    //! out: shl
    println(a >> 1)
    //! out: shr
    println(a >>> 1)
    //! out: ushr
    println((a + a + -a).n)
    //! out: 5
    println((p - a).n)
    //! out: 0
    println(a * a)
    //! out: multiply
    println(2 * a)
    //! out: mul by integer
    let old = Old { n = 1 }
    println(old / old)
    //! out: div
    println(old % old)
    //! out: mod
    println(true + true)
    //! out: 2
    println(old ?? 2)
    //! out: 3
    let all = [a]
    all[slot()] += a
    //! out: slot
    all[slot()] -= Bits { n = 1 }
    //! out: slot
    println(all[0].n)
    //! out: 9
}
