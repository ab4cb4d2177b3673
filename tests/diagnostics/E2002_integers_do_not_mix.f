fn mix(signed: i32, length: usize, mask: u8, word: u32) {
    println(signed < length)
    println(mask & word)
    let total = 0i32
    total += length
    println(total)
}
