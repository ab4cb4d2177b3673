// Uses the standard streams in the way that its argument names, for the tests that break them.

import std.io
import std.log
import std.terminal
import std.thread

fn main(args: String[]) i32 {
    if args[1] == "write" {
        loop {
            if (stdout.write("y\n").is_err()) return 3
        }
    } else if args[1] == "print-then-complain" {
        println("lost")
        eprintln("said")
    } else if args[1] == "terminal" {
        const size = get_terminal_size()
        println_fmt("{} {} {} {}", is_terminal(), use_color(), size.rows, size.cols)
    } else {
        let storage: [u8; 16]
        let out = stdout.writer(storage)
        let log = logger(Level.Info, &out)
        const threads = [spawn_thread(&log, chatter), spawn_thread(&log, chatter)]
        chatter(&log)
        for thread in threads {
            thread.unwrap().join()
        }
    }
    return 0
}

fn chatter(log: &Logger) {
    for _ in 0..1000 {
        log.info("one whole line, longer than the buffer")
    }
}
