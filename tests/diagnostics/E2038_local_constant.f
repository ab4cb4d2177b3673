fn main() {
    const total = 0
    total += 1
    println(total)
}
