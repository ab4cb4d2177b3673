// Counts random integers, looks up present and absent ones, and then slides a window of keys.

import std.dict
import support.random

fn main() {
    let random = Random { state = 1 }
    let counts: Dict(u64, u64)
    defer counts.deinit()
    for _ in 0..3_000_000 {
        counts.get_or_insert(random.draw() % 1_000_000, 0).* += 1
    }
    let total: u64 = 0
    for _ in 0..3_000_000 {
        total += counts[random.draw() % 2_000_000] ?? 0
    }
    for entry in counts {
        total += entry.key * entry.value
    }

    let window: Dict(u64, u64)
    defer window.deinit()
    for key in 0..5_000_000u64 {
        window[key + 10_000] = key
        total += window.remove(key) ?? 0
    }
    println(total)
}
