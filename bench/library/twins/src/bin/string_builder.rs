//! Builds many short texts from words and characters, each in a new `String`.

use twins::Random;

const WORDS: [&str; 8] = ["a", "of", "the", "pier", "ferry", "summer", "harbour", "timetables"];

fn main() {
    let mut random = Random(1);
    let mut checksum = 0;
    for _ in 0..400_000 {
        let mut text = String::new();
        for _ in 0..10 + random.draw() % 100 {
            text.push_str(WORDS[(random.draw() % 8) as usize]);
            text.push(' ');
        }
        checksum += text.len() + usize::from(text.as_bytes()[text.len() / 2]);
    }
    println!("{checksum}");
}
