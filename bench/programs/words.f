// Scans text through a user's iterator of words. The twin calls a function that fills a pointer.

import support.tools

struct Words {
    text: u8[]
    at: usize
}

fn iter(self: &Words) Words {
    return self.*
}

fn next(self: &Words) u8[]? {
    loop {
        if self.at == self.text.len {
            return null
        }
        if self.text[self.at] != b' ' {
            break
        }
        self.at += 1
    }
    const start = self.at
    loop {
        if self.at == self.text.len or self.text[self.at] == b' ' {
            return self.text[start..self.at]
        }
        self.at += 1
    }
}

fn number(word: u8[]) u64? {
    let value: u64 = 0
    for digit in word {
        if digit < b'0' or digit > b'9' {
            return null
        }
        value = wrapping_add(wrapping_mul(value, 10), (digit - b'0') as u64)
    }
    return value
}

fn main() {
    const alphabet = "   0123456789012345678901234x"
    let random = Random { state = 31 }
    const text = zeroed(u8, 400_000)
    for i in 0..text.len {
        text[i] = alphabet[random.draw() % alphabet.len]
    }
    let digest: u64 = 0
    for skipped in 0..150usize {
        for word in (Words { text = text[skipped..], at = 0 }) {
            digest = mix(digest, number(word) ?? word.len)
        }
    }
    println(digest)
}
