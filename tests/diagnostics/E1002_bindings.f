fn main() {
    let count i32 = 1
    let limit 10
}
