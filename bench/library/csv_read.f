// Streams the records of a CSV file from standard input, and visits each field.

import std.encoding.csv
import std.io

fn main() i32 {
    let no_storage: u8[]
    let input = stdin.reader(no_storage)
    let records = csv_records(&input)
    defer records.deinit()
    let checksum: u64 = 0
    for record in records {
        for field in record.fields {
            checksum += field.len + (field.get(0) ?? 1)
        }
    }
    println(checksum)
    return (records.err() != null or stdin.err() != null) as i32
}
