// A type argument that nothing else gives comes from the integer beside it.
fn zero() $T {
    let nothing: T
    nothing
}
fn type_name(value: $T) String { T.name }
fn main() {
    let total = zero()
    total += 7u8
    println(type_name(total))
    //! out: u8
    let wide = zero()
    println(wide + 200u8 + 200u8)
    //! out: 400
    let _: u16 = wide
}
