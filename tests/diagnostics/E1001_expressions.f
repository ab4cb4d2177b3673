fn main() {
    let n = 1
    let p = &n
    println(*p)
    println(n ** 2)
    println(n === 2)
    let color = .Red
    let value = p ?? return
    for i in 0.. {}
    println(n as u8.hash())
}
