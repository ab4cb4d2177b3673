//! Reads standard input line by line, and writes each line with its number.
//! Like its twin it works on bytes, and does not check that they are UTF-8.

use std::io::{self, BufRead, BufReader, BufWriter, Write};

fn main() -> io::Result<()> {
    let mut lines = BufReader::new(io::stdin().lock());
    let mut out = BufWriter::new(io::stdout().lock());
    let mut line = Vec::new();
    let mut number = 0u64;
    while lines.read_until(b'\n', &mut line)? > 0 {
        let text = line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(&line);
        number += 1;
        write!(out, "{number} ")?;
        out.write_all(text)?;
        out.write_all(b"\n")?;
        line.clear();
    }
    out.flush()
}
