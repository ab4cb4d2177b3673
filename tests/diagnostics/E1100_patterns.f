struct Point { x: i32 }

fn main() {
    let point: Point? = null
    point match {
        Some(1) => println("literal")
        Some((a, b)) => println("tuple")
        Some(Point { x }) => println("struct")
        Some(p) if p.x > 0 => println("guard")
        else => println("other")
    }
}
