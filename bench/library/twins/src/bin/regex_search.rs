use std::error::Error;

use regex::Regex;
use twins::Random;

const ALPHABET: &[u8] = b"etaoinshrdlu  0123@.\n";
const PATTERNS: [&str; 5] =
    ["shrdlu", "tea|tin|sand|hole", "[0-9]{3,}", r"\w+@\w+\.\w+", r"(?m)^[a-z]+ \d"];

fn main() -> Result<(), Box<dyn Error>> {
    let mut random = Random(4);
    let letters = (0..16_000_000).map(|_| ALPHABET[random.draw() as usize % ALPHABET.len()]);
    let text = String::from_utf8(letters.collect())?;

    for pattern in PATTERNS {
        let matches: Vec<_> = Regex::new(pattern)?.find_iter(&text).collect();
        println!("{}", std::hint::black_box(matches).len());
    }
    let re = Regex::new("([a-z]+)@(?<host>[a-z]+)")?;
    println!("{}", re.replace_all(&text, "${host} at $1").len());
    Ok(())
}
