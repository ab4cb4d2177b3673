// Hashes one long stream, and then many short messages.

import std.crypto

fn main() {
    let block: [u8; 16_384]
    let hasher = sha256()
    for round in 0..20_000 {
        block[0] = round as u8
        hasher.update(block)
    }
    let digest = hasher.finish()
    for _ in 0..2_000_000 {
        digest = sha256(digest)
    }
    for byte in digest {
        println(byte)
    }
}
