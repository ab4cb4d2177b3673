fn sign(n: i32) i32 {
    if (n < 0) return -1 else { return 1 }
}

fn main() {
    if (true) println(sign(1))
    for i in 0..3
        println(i)
}
