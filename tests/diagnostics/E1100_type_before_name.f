fn main() {
    int count = 1
}
