// Counts words of 2 to 25 letters, cut at random from one text, then looks up and removes others.

import std.dict
import std.list
import support.random

const TEXT_SIZE = 10_000

fn word_of(text: String, random: &Random) String {
    const start = random.draw() % (TEXT_SIZE - 25)
    return text[start..start + 2 + random.draw() % 24]
}

fn main() {
    let random = Random { state = 2 }
    let letters: List(u8)
    defer letters.deinit()
    for _ in 0..TEXT_SIZE {
        letters.push(b'a' + (random.draw() % 26) as u8)
    }
    const text = letters.as_slice() as String

    let counts: Dict(String, u64)
    defer counts.deinit()
    for _ in 0..4_000_000 {
        counts.get_or_insert(word_of(text, &random), 0).* += 1
    }
    let total: u64 = 0
    for _ in 0..2_000_000 {
        total += counts[word_of(text, &random)] ?? 0
        total += counts.remove(word_of(text, &random)) ?? 0
    }
    println(total)
}
