pub fn centimetres(metres: i32) i32 {
    return metres * 100
}
