fn main() {
    let count i32 = 1
    let row [u8; 2] = [1, 2]
    let limit 10
    const same == 1
    for digit of "123" {}
}
