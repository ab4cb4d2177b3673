fn apply(f: fn(i32) -> i32) -> i32 {
    return f(1)
}

fn main() {}
