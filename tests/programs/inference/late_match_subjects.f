// A `match` whose subject, or a payload of it, is settled by a later use.
enum Light { Red, Green }
enum Token { Number(i32), End }
fn zero() $T {
    let value: T
    value
}
fn light(_: u8) Light { Light.Green }
fn light(_: i32) Token { Token.End }
fn main() {
    let last = null
    for _ in 0..2 {
        last match {
            Some(Red) => println("red")
            Some(Green) => println(Green as i32)
            None => println("none")
        }
        last = Light.Green
    }
    //! out: none
    //! out: 1
    let token = null
    for n in 4..6 {
        token match {
            Some(Number(value)) => println(value + 1)
            else => {}
        }
        token = Token.Number(n)
    }
    //! out: 5
    let first = zero()
    println(first match { Red => "red", Green => "green" })
    //! out: red
    first = Light.Green
    let byte = 200
    println(light(byte) match { Red => "red", Green => "green" })
    //! out: green
    let _: u8 = byte
}
