// Builds many short texts from words and characters, each in a new builder.

import std.string_builder
import support.random

const WORDS: [String; 8] = ["a", "of", "the", "pier", "ferry", "summer", "harbour", "timetables"]

fn main() {
    let random = Random { state = 1 }
    let checksum: u64 = 0
    for _ in 0..400_000 {
        let text: StringBuilder
        for _ in 0..10 + random.draw() % 100 {
            text.append(WORDS[random.draw() % 8])
            text.append(' ')
        }
        checksum += text.len + text.as_view()[text.len / 2]
        text.deinit()
    }
    println(checksum)
}
