fn narrow(total: i64, bytes: u8[], count: i32) i32 {
    let text: String = bytes
    let small: u8 = count + 1
    if count {
        println(text)
    }
    println(small)
    return total
}
