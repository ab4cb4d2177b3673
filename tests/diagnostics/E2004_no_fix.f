fn main() {
    println(_)
    for _ in range(3) {}
    "text".frobnicate()
}
