use std::collections::HashMap;

use twins::Random;

const TEXT_SIZE: usize = 10_000;

fn word_of<'a>(text: &'a str, random: &mut Random) -> &'a str {
    let start = random.draw() as usize % (TEXT_SIZE - 25);
    &text[start..start + 2 + random.draw() as usize % 24]
}

fn main() {
    let mut random = Random(2);
    let text: String =
        (0..TEXT_SIZE).map(|_| char::from(b'a' + (random.draw() % 26) as u8)).collect();

    let mut counts = HashMap::<&str, u64>::new();
    for _ in 0..4_000_000 {
        *counts.entry(word_of(&text, &mut random)).or_insert(0) += 1;
    }
    let mut total = 0;
    for _ in 0..2_000_000 {
        total += counts.get(word_of(&text, &mut random)).unwrap_or(&0);
        total += counts.remove(word_of(&text, &mut random)).unwrap_or(0);
    }
    println!("{total}");
}
