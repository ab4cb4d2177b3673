//! Formats integers of every size into a reused `String`: plain, and through a pattern with specs.

use std::fmt::{Result, Write};

use twins::Random;

fn main() -> Result {
    let mut random = Random(2);
    let mut text = String::new();
    let mut checksum = 0;
    for _ in 0..500_000 {
        text.clear();
        for _ in 0..16 {
            let size = random.draw();
            write!(text, "{}", ((random.draw() * size) >> (size % 62)) as i64 - 1000)?;
        }
        write!(text, "id {:08x} at {:>12};", random.draw(), random.draw())?;
        let byte = |index: usize| usize::from(text.as_bytes()[index]);
        checksum += text.len() + byte(text.len() / 2) + byte(text.len() - 20);
    }
    println!("{checksum}");
    Ok(())
}
