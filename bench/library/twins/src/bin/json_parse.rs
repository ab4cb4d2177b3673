//! Parses one document of records again and again, visits the tree and frees it.

use std::error::Error;
use std::io;

use serde_json::Value;

fn weigh(value: &Value) -> usize {
    1 + match value {
        Value::String(text) => text.len(),
        Value::Array(items) => items.iter().map(weigh).sum(),
        Value::Object(members) => members.iter().map(|(key, value)| key.len() + weigh(value)).sum(),
        _ => 0,
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    let mut checksum = 0;
    for _ in 0..40 {
        checksum += weigh(&serde_json::from_slice(text.as_bytes())?);
    }
    println!("{checksum}");
    Ok(())
}
