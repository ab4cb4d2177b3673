fn main() {
    let n = 1
    if n > 0:
        println(n)
    if n in 0..3 {}
    let sign = 1 if n > 0 else -1
    if n is None {}
    if n > 0 then println(n)
}
