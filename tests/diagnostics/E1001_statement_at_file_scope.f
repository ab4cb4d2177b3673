println("hello")

fn main() {}

test adds {}
