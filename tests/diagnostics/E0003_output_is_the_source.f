//! command: build
//! flags: -o E0003_output_is_the_source.f
fn main() {}
