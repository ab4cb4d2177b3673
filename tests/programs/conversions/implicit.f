// Each row of the table of implicit conversions.
struct Wide { a: i64, b: u8? }
fn first(p: &i32) i32 { p.* }
fn clear(items: i32[]) { items[0] = 0 }
fn is_less(a: i32, b: i32) u8 { return a < b }
fn checked(n: i32) String { if n > 0 { "fine" } else { panic("negative") } }
fn main() {
    let signed: i64 = -1i8
    let unsigned: i16 = 255u8
    let size: usize = 4294967295u32
    let back: u64 = size
    let offset: isize = 4294967295u32
    println(signed + unsigned)
    //! out: 254
    println(back)
    //! out: 4294967295
    println(offset)
    //! out: 4294967295
    let letter: char = b'A'
    println(letter)
    //! out: A
    let items = [5, 6]
    println(first(items) + first(&items) + first(items[1..]))
    //! out: 16
    clear(&items)
    println(items[0])
    //! out: 0
    let bytes: u8[] = "AB"
    println(bytes[1])
    //! out: 66
    let wrapped: i64? = 200u8
    let twice: i64?? = 200u8
    println(wrapped.value + twice.value.value)
    //! out: 400
    let view: i32[]? = items
    view.value[0] = 9
    println(items[0])
    //! out: 9
    let anonymous = .{ b = 2u8, a = -3i8 }
    let wide: Wide = anonymous
    println(wide.a + wide.b.value)
    //! out: -1
    let tuple: (i64, u8?) = (-1i8, 3u8)
    let array: [i64?; 2] = [1u8, null]
    println(tuple.0 + tuple.1.value + array[0].value)
    //! out: 3
    let truth: i64 = 2 > 1
    truth = truth + is_less(1, 2)
    println(truth)
    //! out: 2
    truth = truth == 0
    println(truth)
    //! out: 0
    let text: String = .{ ptr = "hello".ptr, len = 4 }
    println(text)
    //! out: hell
    let part: i32[] = .{ len = 1, ptr = &items[1] }
    println(part[0])
    //! out: 6
    println(checked(1))
    //! out: fine
}
