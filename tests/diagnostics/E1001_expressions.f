fn main() {
    let n = 1
    let p = &n
    println(*&n)
    println(n ** 2)
    println(+n)
    let Point = struct { x: i32 }
    let value = p ?? return
    for i in 0.. {}
    println(n as u8.hash())
}
