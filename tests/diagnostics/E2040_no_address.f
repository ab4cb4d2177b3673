const LIMIT = 10

fn one() i32 { return 1 }

fn main() {
    let first = &one()
    let second = &LIMIT
}
