fn main() {
    println(0b1010_0101)
    println(0o755)
}
