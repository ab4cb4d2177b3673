// Four threads print at once, far more than the output buffer holds.

import std.thread

fn chatter(rounds: i32) {
    for _ in 0..rounds {
        println("a line of text")
        println(-1234567890)
        println('€')
        println(true)
    }
}

fn main() {
    let threads: [Thread(()); 4]
    for i in 0..threads.len {
        threads[i] = spawn_thread(10_000, chatter).unwrap()
    }
    for thread in threads {
        thread.join()
    }
}
