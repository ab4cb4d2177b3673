fn fill(count: usize) {
    let cells: [u8; count]
    let zeros = [0; count]
}
