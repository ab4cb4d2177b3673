pub fn counter() &i32 {
    let count = 0
    return &count
}

pub fn digits() u8[] {
    let buffer = [0u8; 8]
    return buffer[..4]
}
