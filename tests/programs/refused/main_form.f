//! refused: E2207
fn main() u8 { 0 }
