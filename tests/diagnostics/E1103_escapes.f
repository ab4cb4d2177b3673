fn main() {
    println("C:\dir")
    println("\x1b")
    println("\uD800")
    println("\uZ")
    println(b'é')
    println(b'\u41')
}
