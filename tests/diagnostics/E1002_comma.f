fn main() {
    println(max(1 2))
}
