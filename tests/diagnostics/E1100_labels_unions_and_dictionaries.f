union Word { whole: u32 }

fn main() {
    outer: loop {}
    let ages = { "cat": 3 }
}
