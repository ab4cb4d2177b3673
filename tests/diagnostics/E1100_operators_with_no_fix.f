fn main() {
    let n = 0
    println(n++)
    println("a".get(0)?)
    let list = List::new()
    if not n {}
}
