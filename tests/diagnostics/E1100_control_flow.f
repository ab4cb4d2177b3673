fn main() {
    let n = 1
    for (let i = 0; i < 3; i += 1) {}
    do {
        n += 1
    } while n < 3
    switch n {
        case 1: println("one")
    }
    if let Some(byte) = "a".get(0) {}
    try {
        println(n)
    } catch {}
    throw "no"
}
