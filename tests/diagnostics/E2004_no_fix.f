fn main() {
    println(_)
    "text".frobnicate()
}
