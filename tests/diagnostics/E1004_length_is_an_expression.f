fn main() {
    let grid: [u8; 8 * 8]
    let none: [u8; -1]
}
