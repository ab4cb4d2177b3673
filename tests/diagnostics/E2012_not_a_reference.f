pub fn read(count: i32) i32 {
    return count.*
}
