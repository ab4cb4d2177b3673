// `null`, `[]` and type arguments settled later, and the common type of several values.
enum Either(L, R) { Left(L), Right(R) }
fn name_of(value: $T) String { T.name }
fn second(a: $T, b: T) T { b }
fn zero() $T {
    let value: T
    value
}
fn total(items: u8[]) usize { items.len }
fn main() {
    let maybe = null
    println(name_of(maybe))
    //! out: bool?
    maybe = true
    let empty = []
    println(total(empty))
    //! out: 0
    let either = Either.Left(1u8)
    either = Either.Right("right")
    println(name_of(either))
    //! out: Either(u8, String)
    let made = zero()
    let flag: bool = made
    println(flag)
    //! out: false
    let small: u8 = 200
    let large: i32 = -1
    println(name_of(if flag { small } else { large }))
    //! out: i32
    println(name_of([small, large, 3]))
    //! out: [i32; 3]
    println(name_of(second(small, large)))
    //! out: i32
    println(name_of(small + large))
    //! out: i32
    println(name_of(1u64 + 1usize))
    //! out: u64
    println(name_of(1usize + 1u64))
    //! out: usize
    println(name_of([1i8, 1u8, 1i16]))
    //! out: [i16; 3]
    println(name_of(if flag { null } else { small }))
    //! out: u8?
    println(name_of([large, null]))
    //! out: [i32?; 2]
    println(name_of(small..large))
    //! out: Range(i32)
    let wanted: i64 = if flag { 1u32 } else { large }
    println(wanted)
    //! out: -1
    let inward: Either(u64, bool)? = { Either.Left(1 << 33) }
    inward match { Some(Left(n)) => println(n), else => {} }
    //! out: 8589934592
    let widened: i64 = second(small, small)
    println(widened)
    //! out: 200
}
