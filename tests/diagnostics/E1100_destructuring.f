fn main() {
    let (a, b) = (1, 2)
    (a, b) = (b, a)
    a, b = b, a
    for (index, value) in [(0, 1)] {}
}
