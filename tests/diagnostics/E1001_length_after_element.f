fn main() {
    let row: i32[4]
    println(row[0])
}
