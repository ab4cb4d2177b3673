// Two threads write one integer with no lock, to show that the race detector notices.

import std.thread

fn increment(total: &i32) {
    total.* += 1
}

test "a race" {
    let total = 0
    let thread = spawn_thread(&total, increment).unwrap()
    increment(&total)
    thread.join()
}
