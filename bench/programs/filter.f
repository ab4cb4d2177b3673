// A sliding filter and a histogram over samples: offset indexes in loops that vectorise.

import support.tools

fn convolve(samples: i32[], taps: i32[], output: i32[]) {
    for i in 0..output.len {
        let sum = 0i32
        for tap in 0..taps.len {
            sum += samples[i + tap] * taps[tap]
        }
        output[i] = sum >> 8
    }
}

fn blend(into: i32[], from: i32[], shift: usize) {
    for i in 0..from.len {
        into[i + shift] = (into[i + shift] + from[i]) & 1023
    }
}

fn main() {
    let random = Random { state = 41 }
    let histogram = [0u64; 64]
    for round in 0..12usize {
        const taps = zeroed(i32, 48 + round * 4)
        const output = zeroed(i32, 20_000)
        const samples = zeroed(i32, output.len + taps.len)
        for i in 0..taps.len {
            taps[i] = (random.draw() % 64) as i32 - 20
        }
        for i in 0..samples.len {
            samples[i] = (random.draw() % 1024) as i32
        }
        for pass in 0..25usize {
            convolve(samples, taps, output)
            blend(samples, output, pass)
        }
        for value in output {
            histogram[value & 63] += 1
        }
        discard(taps)
        discard(output)
        discard(samples)
    }
    let digest: u64 = 0
    for count in histogram {
        digest = mix(digest, count)
    }
    println(digest)
}
