fn main() {
    let first = "a".get(0)
    match first {
        Some(byte) => println(byte)
        null => println("empty")
    }
}
