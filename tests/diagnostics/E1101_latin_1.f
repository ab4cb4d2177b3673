fn main() {
    println("café")
}
