pub struct Point {
    x: i32
}

pub fn origin() Point {
    return .{ x = 0 }
}
