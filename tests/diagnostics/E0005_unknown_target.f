//! command: build
//! flags: --target mips-unknown-linux-gnu
fn main() {}
