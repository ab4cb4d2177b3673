fn main() {
    deinit(5)
}
