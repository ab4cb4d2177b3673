// Reads standard input line by line, and writes each line with its number.

import std.io

fn main() i32 {
    let input_storage: [u8; 8192]
    let output_storage: [u8; 8192]
    let lines = stdin.reader(input_storage)
    let out = stdout.writer(output_storage)
    let line: StringBuilder
    defer line.deinit()
    let number: u64 = 0
    loop {
        if (!lines.read_line(&line)) break
        number += 1
        out.write_uint(number)
        out.write_byte(b' ')
        out.write_str(line.as_view())
        out.write_byte(b'\n')
    }
    out.flush()
    return (stdin.err() != null or stdout.err() != null) as i32
}
