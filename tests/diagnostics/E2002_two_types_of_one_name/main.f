import shapes

struct Point {
    x: i32
}

fn main() {
    let mine: Point = origin()
}
