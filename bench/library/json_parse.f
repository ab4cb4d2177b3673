// Parses one document of records again and again, visits the tree and frees it.

import std.encoding.json
import std.io

fn weigh(value: JsonValue) u64 {
    let weight: u64 = 1
    value match {
        Str(text) => weight += text.len,
        Array(items) => for item in items {
            weight += weigh(item)
        },
        Object(members) => for member in members {
            weight += member.key.len + weigh(member.value)
        },
        else => {}
    }
    return weight
}

fn main() {
    let text = read_stdin().expect("the input")
    defer text.deinit()
    let checksum: u64 = 0
    for _ in 0..40 {
        let document = parse(text.as_view()).expect("valid JSON")
        checksum += weigh(document)
        document.deinit()
    }
    println(checksum)
}
