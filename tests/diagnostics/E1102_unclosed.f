fn main() {
    println("hello)
    println('x)
    println(b'\')
}
