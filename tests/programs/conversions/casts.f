// What `as` does beyond the implicit conversions.
enum Level { Low = -2, Middle, High = 300 }
fn double(n: i32) i32 { n * 2 }
fn main() {
    println(-1i8 as u64)
    //! out: 18446744073709551615
    println(255u8 as i8 as i64)
    //! out: -1
    println(0x1_8000_0000 as i32)
    //! out: -2147483648
    println(-1i32 as char as i64)
    //! out: 4294967295
    println(true as u64 + false as u64)
    //! out: 1
    println(Level.Middle as i64)
    //! out: -1
    println(Level.Middle as u8)
    //! out: 255
    println(Level.High as u8)
    //! out: 44
    println(-2i8 as Level == Level.Low)
    //! out: true
    println(0x1_0000_012Ci64 as Level == Level.High)
    //! out: true
    println(7 as Level as i32)
    //! out: 7
    7 as Level match { Low => println("low"), _ => println("no variant") }
    //! out: no variant
    let zeroed: Level
    zeroed match { Low => {}, Middle => {}, High => {}, else => println("zero") }
    //! out: zero
    let n: i32 = 5
    let none: &i32? = null
    println(none as usize)
    //! out: 0
    println(0usize as &i32? == null)
    //! out: true
    println((&n as i64 as &i32).*)
    //! out: 5
    println((&n as &u8? as &i32).*)
    //! out: 5
    println((double as &u8 as fn(i32) i32)(4))
    //! out: 8
    println((double as usize as fn(i32) i32)(5))
    //! out: 10
    let letters = [b'h', b'i']
    let text = letters as String
    letters[1] = b'o'
    println(text)
    //! out: ho
    println((letters as u8[]).len)
    //! out: 2
    println((n as i64?).value)
    //! out: 5
}
