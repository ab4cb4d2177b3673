fn main() {
    let nothing = []
}
