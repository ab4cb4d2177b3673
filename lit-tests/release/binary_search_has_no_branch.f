// A choice by the order of data stays a conditional move.
// RUN: %llvm --release | FileCheck %s

// CHECK: select {{.*}} !unpredictable

#foreign fn input() u32[]
#foreign fn key() u32

fn main() i32 {
    const sorted = input()
    const wanted = key()
    let low: usize = 0
    let high = sorted.len
    loop {
        if low >= high {
            return low as i32
        }
        const middle = low + (high - low) / 2
        if sorted[middle] < wanted {
            low = middle + 1
        } else {
            high = middle
        }
    }
}
