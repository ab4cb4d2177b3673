//! Streams the records of a CSV file from standard input, and visits each field.

use std::io;

fn main() -> csv::Result<()> {
    let mut records = csv::Reader::from_reader(io::stdin().lock());
    let mut record = csv::ByteRecord::new();
    let mut checksum = 0;
    while records.read_byte_record(&mut record)? {
        for field in &record {
            checksum += field.len() + usize::from(*field.first().unwrap_or(&1));
        }
    }
    println!("{checksum}");
    Ok(())
}
