fn main() {
    let grid = [0; 8 * 8]
}
