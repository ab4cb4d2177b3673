enum Huge { Tag = 3000000000 }

fn main() {
    let byte: u8 = 256
    let index = -1
    let length: usize = index
}
