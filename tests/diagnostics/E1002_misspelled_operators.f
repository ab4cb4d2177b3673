fn main() {
    let n = 1
    if n > 0 adn n < 9 {
        println(n sa u8)
    }
    "a".get(0) mtach {
        Some(byte) => println(byte)
        None => println("empty")
    }
}
