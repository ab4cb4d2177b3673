fn main() {
    loop {
        defer { break }
        defer { return }
    }
}
