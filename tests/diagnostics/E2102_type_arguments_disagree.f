fn larger(a: $T, b: T) T {
    return if a > b { a } else { b }
}

fn main() {
    larger(1, "two")
}
