let counter = 0

fn main() {}
