// Comparisons derived from one another, from `op_cmp`, and from tags.
enum Verdict { Under = -7, Level = 0, Over = 9 }
struct ByEnum { n: i32 }
struct ByInteger { n: i64 }
struct Mixed { n: i32 }
enum Size { Large = 5, Small = -5 }
enum Loose { One, Other }
fn op_cmp(a: ByEnum, b: ByEnum) Verdict {
    if a.n < b.n { Under } else if a.n > b.n { Over } else { Level }
}
fn op_cmp(a: &ByInteger, b: &ByInteger) i64 { a.n - b.n }
fn op_cmp(a: Mixed, b: Mixed) Ord { Ord.Less }
fn op_ne(a: Mixed, b: Mixed) bool { false }
fn op_eq(a: Loose, b: Loose) bool { true }
fn all_six(a: $T, b: T) {
    for result in [a == b, a != b, a < b, a <= b, a > b, a >= b] { print(result as u8) }
    println("")
}
fn main() {
    all_six(ByEnum { n = 1 }, ByEnum { n = 2 })
    //! out: 011100
    all_six(ByEnum { n = 2 }, ByEnum { n = 2 })
    //! out: 100101
    all_six(ByInteger { n = 1 << 32 }, ByInteger { n = 0 })
    //! out: 010011
    all_six(Mixed { n = 1 }, Mixed { n = 2 })
    //! out: 101100
    all_six(Size.Small, Size.Large)
    //! out: 011100
    all_six(Loose.One, Loose.Other)
    //! out: 101100
    let a = ByInteger { n = 1 }
    let b = ByInteger { n = 1 }
    println(a == b)
    //! out: true
    println(&a == &b)
    //! out: false
    println(&a == b)
    //! out: true
    let maybe: ByInteger? = a
    println(maybe == b)
    //! out: true
}
