//! refused: E2207
fn main() {}
fn main(args: String[]) {}
