// Finds literals, alternatives and classes in generated text, and rewrites it with groups.

import std.regex
import support.random

const ALPHABET = "etaoinshrdlu  0123@.\n"
const PATTERNS = ["shrdlu", "tea|tin|sand|hole", "[0-9]{3,}", "\\w+@\\w+\\.\\w+", "(?m)^[a-z]+ \\d"]

fn main() {
    let random = Random { state = 4 }
    let letters: List(u8)
    defer letters.deinit()
    for _ in 0..16_000_000 {
        letters.push(ALPHABET[random.draw() % ALPHABET.len])
    }
    const text = letters.as_slice() as String

    for pattern in PATTERNS {
        let re = regex(pattern).unwrap()
        defer re.deinit()
        let matches = re.find_all(text)
        defer matches.deinit()
        println(matches.len)
    }
    let re = regex("([a-z]+)@(?<host>[a-z]+)").unwrap()
    defer re.deinit()
    let rewritten = re.replace_all(text, "${host} at $1")
    defer rewritten.deinit()
    println(rewritten.len)
}
