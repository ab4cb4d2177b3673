enum Shape { Dot, Box(i32, i32) }

fn width(shape: Shape) i32 {
    let dot = Shape.Dot()
    let box = Box(1)
    return shape match {
        Box(width) => width
        else => 0
    }
}
