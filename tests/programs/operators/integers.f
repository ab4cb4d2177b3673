// Built-in operators at the edges of their types.
fn op_add(a: i32, b: i32) i32 { 0 }
fn one() i32 { 1 }
fn two() i32 { 2 }
fn main() {
    println(one() + two())
    //! out: 3
    println(-7 / 2)
    //! out: -3
    println(7 % -2)
    //! out: 1
    println(-7 % -2)
    //! out: -1
    println(-128i8 / 2)
    //! out: -64
    println(255u8 / 255u8)
    //! out: 1
    println(200u8 + -100i16)
    //! out: 100
    println(255u8 > -1i16)
    //! out: true
    println(4294967295u32 == -1i64)
    //! out: false
    println(-0u8)
    //! out: 0
    println(-128i8 >> 7)
    //! out: -1
    println(-128i8 >>> 7)
    //! out: 1
    println(-1i16 >>> 0u64)
    //! out: -1
    println(128u8 >> 7i64)
    //! out: 1
    println(0xffu8 << 4)
    //! out: 240
    println(1i32 << 31u8)
    //! out: -2147483648
    println('a' + 1)
    //! out: b
    println('b' > b'a')
    //! out: true
    println(('a' ^ 32) as u32)
    //! out: 65
    println(true != false)
    //! out: true
    let f = one
    println(f == one and f != two)
    //! out: true
    let items = [1i64, 1, 3]
    println(&items[0] == &items[1])
    //! out: false
    println(&items[0] < &items[1])
    //! out: true
    println((&items[0] + 2u8).*)
    //! out: 3
    println((&items[1] - -1i8).*)
    //! out: 3
    let cursor = &items[2]
    cursor -= 2
    cursor += 1usize
    println(cursor == &items[1])
    //! out: true
    let n: i64 = 100
    n += 200u8
    n >>= 1u8
    n %= 7i8
    println(n)
    //! out: 3
    println(wrapping_mul(-128i8, -1))
    //! out: -128
}
