fn main() {
    let number = Some(1)
    number {
        Some(n) => println(n)
        None => println("none")
    }
}
