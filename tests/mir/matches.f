// One switch on the tag, then the payloads arm by arm. A tag that no variant has panics.
enum Shape {
    Dot
    Line(i32?)
    Box(i32, i32)
}

#foreign fn shape() &Shape

fn main() i32 {
    return shape() match {
        Line(Some(length)) => length,
        Box(width, _) => width,
        Line(_) => 1,
        Dot => 0
    }
}
