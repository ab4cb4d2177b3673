fn main() {
    println(max(a = 1, b = 2))
    println("text"[1:3])
}
