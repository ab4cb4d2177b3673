// Everything that a file-scope constant may be made of, and writes that reach one.
struct Point { x: i32, y: i32 }
struct Node { value: i32, next: &Node? }
enum Shape { Dot, Circle(Point, u8) }
enum Level { Low = -5, High }
const LATER: i32 = ORIGIN.y * 2 + TABLE[1]
const ORIGIN = Point { x = 1, y = 2 }
const TABLE: [i32; 3] = [10, 20, 30]
const SHAPE = Shape.Circle(ORIGIN, 'a' as u8)
const NOTHING: i32? = null
const WRAPPED: i64? = 5i32
const LOGIC = 1 < 2 and !(3 == 4)
const MASK = (1u8 << 7) >> 2 | 1
const NARROW = 300 as u8
const TAG = Level.High as i32
const SIZE = size_of(Point) + align_of(u16)
const FIRST: Node = .{ value = 1, next = &SECOND }
const SECOND: Node = .{ value = 2, next = &FIRST }
const BYTE = &WORD as &u8
const WORD: u32 = 0x0102
const STEPS = [increment, increment]
const TEXT = ("héllo", [0u8; 4])
const VIEW: i32[] = TABLE
const OPEN = 100 + 100
const BIG = 5_000_000_000
fn increment(n: i32) i32 { n + 1 }
fn shift(point: &Point) { point.x += 10 }
fn origin() &Point { &ORIGIN }
fn main() {
    println(LATER)
    //! out: 24
    SHAPE match { Dot => {}, Circle(at, r) => println(at.y + r) }
    //! out: 99
    println(NOTHING ?? 3)
    //! out: 3
    println(WRAPPED.value)
    //! out: 5
    println(LOGIC)
    //! out: true
    println(MASK)
    //! out: 33
    println(NARROW)
    //! out: 44
    println(TAG)
    //! out: -4
    println(SIZE)
    //! out: 10
    println(FIRST.next.value.next.value.value)
    //! out: 1
    println(BYTE.*)
    //! out: 2
    println(STEPS[1](1))
    //! out: 2
    println(TEXT.0.len + TEXT.1.len)
    //! out: 10
    let small: u8 = OPEN
    let large: u64 = OPEN
    println(small + large + BIG)
    //! out: 5000000400
    ORIGIN.shift()
    println(ORIGIN.x)
    //! out: 11
    println(origin() == &ORIGIN)
    //! out: true
    let view: i32[] = TABLE
    view[0] = 11
    println(TABLE[0] + VIEW[0])
    //! out: 22
    BYTE.* = 3
    println(WORD)
    //! out: 259
    const local = Point { x = increment(1), y = 0 }
    local.shift()
    println(local.x)
    //! out: 12
    const number = 5
    let alias = &number
    alias.* = 6
    println(number)
    //! out: 6
}
