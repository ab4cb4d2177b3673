fn main() {
    println("a".get(0)!)
}
