// Formats integers of every size into a reused builder: plain, and through a pattern with specs.

import std.io.fmt
import std.string_builder
import support.random

fn main() {
    let random = Random { state = 2 }
    let text: StringBuilder
    defer text.deinit()
    let checksum: u64 = 0
    for _ in 0..500_000 {
        text.clear()
        for _ in 0..16 {
            const size = random.draw()
            text.append((random.draw() * size >> size % 62) as i64 - 1000)
        }
        text.append_fmt("id {:08x} at {:>12};", random.draw(), random.draw())
        checksum += text.len + text.as_view()[text.len / 2] + text.as_view()[text.len - 20]
    }
    println(checksum)
}
