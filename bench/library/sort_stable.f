// Sorts integers that are random, of few values and in long runs, then records by a comparison.

import std.list
import std.sort
import support.random

const COUNT = 1_000_000

struct Record {
    key: u64
    payload: u64
}

fn by_key(a: Record, b: Record) Ord {
    return op_cmp(a.key, b.key)
}

fn main() {
    let random = Random { state = 3 }
    let numbers: List(u64)
    defer numbers.deinit()
    let records: List(Record)
    defer records.deinit()
    let checksum: u64 = 0
    for _ in 0..4 {
        for pattern in 0..3 {
            numbers.clear()
            for i in 0..COUNT as u64 {
                const drawn = random.draw()
                numbers.push([drawn, drawn % 20, i % 50_000][pattern])
            }
            sort(numbers.as_slice())
            for number in numbers {
                checksum = wrapping_add(wrapping_mul(checksum, 31), number)
            }
        }
        records.clear()
        for payload in 0..COUNT as u64 {
            records.push(.{ key = random.draw(), payload })
        }
        sort(records.as_slice(), by_key)
        for record in records {
            checksum = wrapping_add(wrapping_mul(checksum, 31), record.payload)
        }
    }
    println(checksum)
}
