fn main() {
    continue
}
