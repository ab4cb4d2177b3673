// Sizes, alignments and the built-in fields of arrays.
struct Empty {}
struct Padded { a: u8, b: u64, c: u16 }
struct Holder { none: [u64; 0], byte: u8 }
struct Tree { children: Tree[], visit: fn(Tree) Tree, parent: &Tree? }
enum Plain { A, B }
const COUNT = 3
const TYPED: u8 = 2
fn bump(items: [i32; COUNT]) [i32; 3] {
    items[0] += 1
    items
}
fn noisy() i32 {
    println("once")
    7
}
fn main() {
    println(size_of(Empty))
    //! out: 0
    println(size_of(Padded))
    //! out: 24
    println(align_of(Padded))
    //! out: 8
    println(size_of(Holder))
    //! out: 8
    println(size_of(Tree))
    //! out: 32
    println(size_of(Plain))
    //! out: 4
    println(size_of(char))
    //! out: 4
    println(size_of(void))
    //! out: 0
    println(size_of(Option(&u8)))
    //! out: 8
    println(size_of(Range(u16)))
    //! out: 4
    let items = [noisy(); COUNT]
    //! out: once
    println(bump(items)[0] + items[0])
    //! out: 15
    println(items.len)
    //! out: 3
    println(items.ptr == &items[0])
    //! out: true
    let grid: [[u8; TYPED]; COUNT]
    println(grid.len * grid[0].len)
    //! out: 6
    let nothing = [noisy(); 0]
    //! out: once
    println(nothing.len)
    //! out: 0
    let flag = 2 > 1
    println((&flag as &u8).*)
    //! out: 1
    let unit: void = ()
    let same: () = unit
    let slice: Slice(i32) = items
    let sugar: i32[] = slice
    let range: Range(i64) = 1..3
    println(sugar[1] + range.end)
    //! out: 10
    let tuple: (i32, bool) = .{ _0 = 1, _1 = true }
    println(tuple._1)
    //! out: true
}
