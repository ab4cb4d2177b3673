fn main() {
    "a".get(0) {
        Some(byte) => println(byte)
        None => println("empty")
    }
}
