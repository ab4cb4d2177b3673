// Edit distance by dynamic programming: several slices indexed in one loop.

import support.tools

fn distance(a: u8[], b: u8[]) u32 {
    let previous = zeroed(u32, b.len + 1)
    let current = zeroed(u32, b.len + 1)
    defer discard(previous)
    defer discard(current)
    for j in 0..previous.len {
        previous[j] = j as u32
    }
    for i in 0..a.len {
        current[0] = i as u32 + 1
        for j in 0..b.len {
            const replace = previous[j] + (a[i] != b[j]) as u32
            current[j + 1] = min(replace, min(previous[j + 1], current[j]) + 1)
        }
        const spare = previous
        previous = current
        current = spare
    }
    return previous[b.len]
}

fn random_text(random: &Random) u8[] {
    const text = zeroed(u8, 1_000 + random.draw() % 1_000)
    for i in 0..text.len {
        text[i] = b'a' + (random.draw() % 4) as u8
    }
    return text
}

fn main() {
    let random = Random { state = 23 }
    let digest: u64 = 0
    for _ in 0..60 {
        const a = random_text(&random)
        const b = random_text(&random)
        digest = mix(digest, distance(a, b))
        discard(a)
        discard(b)
    }
    println(digest)
}
