fn main() {
    let match = 1
}
