fn main() {
    println(max(1, 2)
    let primes = [2, 3, 5)
    println(primes[0])
}

pub fn later(items: i32[]) {
    println(items[0)
    items.len(
    println("done")
}
