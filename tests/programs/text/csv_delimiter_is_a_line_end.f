//! err: panic: the delimiter and the quote must differ, and not be a line end
//! status: 1
import std.encoding.csv

fn main() {
    parse_csv("a", CsvOptions { delimiter = b'\n', quote = b'"', has_headers = false })
}
