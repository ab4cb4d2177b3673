fn main() {
    println(0x)
    println(10L)
    println(1e9)
    println(0b12)
    println((1, 2).0th)
}
