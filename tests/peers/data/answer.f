// Answers the questions of `questions.py`, one a line. An arena holds all the answers' memory.

import std.crypto
import std.encoding.hex
import std.io
import std.regex

fn answer_hash(key: String, data: String, memory: &Allocator) {
    const digests = [
        sha256_hex(data, memory),
        sha512_hex(data, memory),
        sha1_hex(data, memory),
        md5_hex(data, memory),
        hmac_sha256_hex(key, data, memory),
    ]
    for digest in digests {
        print_fmt("{} ", digest)
    }
    println(crc32(data))
}

fn answer_regex(pattern: String, text: String, memory: &Allocator) {
    let re = regex(pattern).expect(pattern)
    defer re.deinit()
    for found in re.find_all(text, memory) {
        print_fmt("{}-{} ", found.start, found.end)
    }
    const groups = re.captures(text, memory)
    if groups != null {
        for number in 1..groups.value.len() {
            print_fmt("[{}]", groups.value.get(number)?.text ?? "")
        }
    }
    println(re.replace_all(text, "<$0>", memory))
}

fn main() {
    let arena = arena_allocator(null)
    defer arena.deinit()
    const memory = arena.allocator()
    let questions = read_stdin().unwrap()
    defer questions.deinit()
    for line in questions.as_view().lines() {
        const fields = line.partition(b'\t').1.partition(b'\t')
        if line.starts_with("regex") {
            answer_regex(fields.0, fields.1, &memory)
            continue
        }
        let key = hex_decode(fields.0).unwrap()
        defer key.deinit()
        let data = hex_decode(fields.1).unwrap()
        defer data.deinit()
        answer_hash(key.as_view(), data.as_view(), &memory)
    }
}
