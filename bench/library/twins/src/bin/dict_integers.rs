use std::collections::HashMap;

use twins::Random;

fn main() {
    let mut random = Random(1);
    let mut counts = HashMap::<u64, u64>::new();
    for _ in 0..3_000_000 {
        *counts.entry(random.draw() % 1_000_000).or_insert(0) += 1;
    }
    let mut total = 0;
    for _ in 0..3_000_000 {
        total += counts.get(&(random.draw() % 2_000_000)).unwrap_or(&0);
    }
    for (key, value) in &counts {
        total += key * value;
    }

    let mut window = HashMap::<u64, u64>::new();
    for key in 0..5_000_000 {
        window.insert(key + 10_000, key);
        total += window.remove(&key).unwrap_or(0);
    }
    println!("{total}");
}
