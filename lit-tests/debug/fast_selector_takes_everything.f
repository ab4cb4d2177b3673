// Where LLVM's fast instruction selector gives up, a debug build takes several times as long.
// RUN: %llvm | llc -O0 -relocation-model=pic -pass-remarks-missed=sdagisel -o /dev/null 2>&1 \
// RUN:     | FileCheck %s --allow-empty
// CHECK-NOT: FastISel

struct Point {
    x: i64
    y: u16
}

enum Shape {
    Empty
    Dot(Point)
    Line(Point, Point)
}

fn first(shape: Shape, is_wanted: bool) Point? {
    if is_wanted == false {
        return null
    }
    return shape match {
        Empty => null,
        Dot(point) => point,
        Line(start, _) => start
    }
}

fn is_small(byte: u8) bool {
    return byte + 1 < 10
}

pub fn main(args: String[]) {
    let points = [Point { x = 1, y = 2 }; 3]
    const found = first(Shape.Line(points[args.len], points[0]), is_small(3))
    println((found ?? points[1]).x / 3)
}
