pub fn number(maybe: i32?) i32 {
    return maybe match {
        else => 0
        Some(n) => n
    }
}
