// The five tests that rank overloads, in their order.
struct Box(T) { item: T }
struct Point { x: i32 }
fn cost(n: i64) String { "widened" }
fn cost(n: i32?) String { "wrapped" }
fn view(items: i32[]) String { "slice" }
fn view(first: &i32) String { "reference" }
fn view_or_wrap(first: &i32) String { "reference" }
fn view_or_wrap(items: [i32; 1]?) String { "wrapped" }
fn generic_or_wide(n: i64) String { "widened" }
fn generic_or_wide(n: $T) String { "generic" }
fn sum(a: i32, b: i32, c: i64) String { "one widening" }
fn sum(a: i64, b: i64, c: i32) String { "two widenings" }
fn bits(n: i16) String { "i16" }
fn bits(n: u32) String { "u32" }
fn sign(n: i32) String { "i32" }
fn sign(n: u32) String { "u32" }
fn fixed(n: usize) String { "usize" }
fn fixed(n: u64) String { "u64" }
fn letter(n: char) String { "char" }
fn letter(n: u32) String { "u32" }
fn specific(value: $T) String { "anything" }
fn specific(value: Box($T)) String { "box" }
fn specific(value: Box(Box($T))) String { "box of boxes" }
fn specific(value: Box(bool)) String { "box of bool" }
fn receiver(point: Point) String { "value" }
fn receiver(point: &Point) String { "reference" }
fn concrete(point: &Point) String { "concrete" }
fn concrete(point: $T) String { "generic" }
fn main() {
    let items = [1i32]
    println(cost(1i32))
    //! out: widened
    println(cost(null))
    //! out: wrapped
    println(view(items))
    //! out: slice
    println(view_or_wrap(items))
    //! out: reference
    println(generic_or_wide(1i32))
    //! out: generic
    println(generic_or_wide(1i64))
    //! out: widened
    println(sum(1i32, 1i32, 1i32))
    //! out: one widening
    println(bits(1u8))
    //! out: i16
    println(sign(1u8))
    //! out: u32
    println(sign(1i8))
    //! out: i32
    println(fixed(1u8))
    //! out: u64
    println(fixed(1usize))
    //! out: usize
    println(letter(1u8))
    //! out: u32
    println(specific(true))
    //! out: anything
    println(specific(Box { item = 'x' }))
    //! out: box
    println(specific(Box { item = Box { item = true } }))
    //! out: box of boxes
    println(specific(Box { item = true }))
    //! out: box of bool
    let point = Point { x = 1 }
    let once = &point
    let twice = &once
    println(point.receiver())
    //! out: value
    println(once.receiver())
    //! out: reference
    println(twice.receiver())
    //! out: reference
    println(point.concrete())
    //! out: concrete
    println(concrete(point))
    //! out: generic
}
