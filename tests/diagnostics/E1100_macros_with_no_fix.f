#define LIMIT 10

macro_rules! twice {}

fn main() {
    println!("{}", 1)
    let list = vec![1, 2]
}
