pub fn main() {
    println("Hello, world!")
}
