//! err: panic: the writer's sink took no bytes
//! status: 1
import std.io.writer

fn take_nothing(_: &u8, _: u8[]) usize {
    return 0
}

fn main() {
    let storage: [u8; 1]
    writer(WriteFn { ctx = storage, write = take_nothing }, storage).write("ab")
}
