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
    } else if args[1] == "writer" or args[1] == "careless-writer" {
        let storage: [u8; 4096]
        let out = stdout.writer(storage)
        for _ in 0..100_000 {
            out.write_str("more than a pipe holds\n")
        }
        out.flush()
        if (args[1] == "writer" and stdout.err() != null) return 3
    } else if args[1] == "complain" {
        loop {
            if (eprintln("y") == 0) return 3
        }
    } else if args[1] == "ask" {
        print("name?\n")
        let no_storage: u8[]
        println(stdin.reader(no_storage).read_byte())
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
