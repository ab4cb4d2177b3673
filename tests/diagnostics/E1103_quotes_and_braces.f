fn main() {
    println('hello')
    println("\u{1F600}")
}
