fn main() {
    println(“hello”)
    println(‘x’)
    println(~1)
    println(1 @ 2)
    let sum = 1 \
        + 2
    let café = sum
    println(café)
}
