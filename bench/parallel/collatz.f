// Work that is all computation, and uneven: the lengths of Collatz sequences.

import std.thread

const BLOCKS = 3000
const BLOCK_SIZE = 1000

fn count_steps(steps: &[u64; BLOCKS], block: u64) {
    let total: u64 = 0
    for n in block * BLOCK_SIZE..(block + 1) * BLOCK_SIZE {
        loop {
            if (n <= 1) break
            n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 }
            total += 1
        }
    }
    steps[block] = total
}

fn main() {
    let steps: [u64; BLOCKS]
    parallel_for(0..BLOCKS, &steps, count_steps)
    let total: u64 = 0
    for count in steps {
        total += count
    }
    println(total)
}
