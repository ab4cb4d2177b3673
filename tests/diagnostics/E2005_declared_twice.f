struct Point { x: i32, x: i32 }
struct Point { y: i32 }

enum Shape { Box(i32, i32) }

fn area(side: i32) i32 { return side }
fn area(width: i32) i64 { return width }

fn scale(by: i32, by: i32) {}

fn sides(shape: Shape) {
    shape match { Box(side, side) => {} }
}
