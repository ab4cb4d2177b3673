// Constants of every form, read back from their static data.
//! out: -2 513 0 7
//! out: two 3
//! out: 11 12
//! out: true

enum Shape {
    Dot
    Line(i16, String)
}

struct Entry {
    small: i8
    wide: u64
    next: &i32?
}

const SEVEN: i32 = 7
const ENTRIES = [Entry { small = -2, wide = 513, next = &SEVEN }; 3]
const ZEROS = [0i64; 100_000]
const SHAPES = [Shape.Dot, Shape.Line(3, "two")]
const STEPS: [fn(i32) i32; 2] = [once, twice]
const TEXT = "same"
const ALIAS = TEXT

fn once(n: i32) i32 {
    return n + 1
}

fn twice(n: i32) i32 {
    return n + 2
}

fn main() {
    const last = ENTRIES[2]
    printf("%d %lu %ld %d\n".ptr, last.small, last.wide, ZEROS[99_999], last.next.*)
    SHAPES[1] match {
        Line(length, name) => printf("%s %d\n".ptr, name.ptr, length),
        Dot => println("dot")
    }
    printf("%d %d\n".ptr, STEPS[0](10), STEPS[1](10))
    println(TEXT.ptr == ALIAS.ptr)
}
