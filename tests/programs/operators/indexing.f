// Built-in indexing and slicing, and the index functions.
struct Point { x: i32 }
struct Ring { cells: [i32; 4], len: usize }
struct Points { items: [Point; 2] }
fn op_index(ring: &Ring, i: usize) i32 {
    print("get,")
    ring.cells[i % 4]
}
fn op_set_index(ring: &Ring, i: usize, value: i32) {
    print("set,")
    ring.cells[i % 4] = value
}
fn op_index(ring: &Ring, range: Range(usize)) usize { range.start * 10 + range.end }
fn op_index(points: &Points, i: i32) &Point { &points.items[i] }
fn position() usize {
    print("index,")
    5
}
fn numbers() [i32; 3] { [7, 8, 9] }
fn main() {
    let items = [1, 2, 3, 4]
    let once = &items
    let twice = &once
    twice[1u8] = 20
    println(items[1i8] + once[2u64] + twice[3isize])
    //! out: 27
    let wide = [0u8; 256]
    wide[255u8] = 1
    println(wide[200u8..255u8].len + wide[255])
    //! out: 56
    let middle = twice[1..3]
    middle[1] += 5
    println(items[2])
    //! out: 8
    println(items[..].len + items[4..].len + items[..1].len + middle[1..][..0].len)
    //! out: 5
    let stored = 1..3
    println("hello"[stored])
    //! out: el
    println("hello"[3..])
    //! out: lo
    println("é"[1])
    //! out: 169
    println(numbers()[1] + numbers()[1..][1])
    //! out: 17
    let ring = Ring { cells = [0, 1, 2, 3], len = 4 }
    ring[position()] += 10
    println(ring.cells[1])
    //! out: index,get,set,11
    println(ring[1..])
    //! out: 14
    println(ring[..2])
    //! out: 2
    println(ring[..])
    //! out: 4
    let points: Points
    points[1].x = 6
    println(points.items[1].x)
    //! out: 6
}
