// Between FLang functions a small aggregate is its scalars, never bits packed into a word.
// RUN: %llvm --release | FileCheck %s

// CHECK: define internal fastcc { i8, i32, i32 } @{{.*}}.search(i32 {{[^,]*}}%0, i32 {{[^,]*}}%1)

#foreign fn probe(x: i32, y: i32) i32

struct Point {
    x: i32
    y: i32
}

fn search(from: Point) Point? {
    if probe(from.x, from.y) == 0 {
        return null
    }
    const found = search(Point { x = from.y + 1, y = from.x }) ?? from
    return Point { x = probe(found.x, found.y), y = found.x }
}

fn main() i32 {
    return search(Point { x = 1, y = 2 })?.x ?? 0
}
