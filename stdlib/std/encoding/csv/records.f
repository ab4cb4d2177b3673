// The part of `std.encoding.csv` that reads one record at a time, in memory for the longest one.

import std.io.reader
import std.list
import std.string

const FIRST_BUFFER_SIZE = 65_536
const BYTE_ORDER_MARK: String = "\uFEFF"

/// How a file is written. With `has_headers`, its first record names the columns.
pub struct CsvOptions {
    delimiter: u8
    quote: u8
    has_headers: bool
}

/// Why a file is not CSV, or could not be read.
pub enum CsvError {
    UnexpectedEnd
    InvalidQuoting
    IOError
}

/// Views of one record's fields and of the headers, and the line that it starts on, from 1.
pub struct CsvRecord {
    fields: String[]
    headers: String[]
    line: usize
}

/// An iterator over the records of a stream. Its copies share one position and one `deinit`.
pub struct CsvRecords {
    scanner: &Scanner?
}

// The current record lies in `buffer` from `start`, and the unread input from `pos` to `end`.
// A line feed stands at `end`, so that the search for a field's end needs no other limit.
struct Scanner {
    input: &Reader
    options: CsvOptions
    ends_field: [bool; 256]
    buffer: u8[]
    start: usize
    pos: usize
    end: usize
    input_ended: bool
    line: usize
    record_line: usize
    fields: List(String)
    header_text: List(OwnedString)
    headers: List(String)
    error: CsvError?
}

/// Commas, double quotes and a row of headers.
pub fn csv_options() CsvOptions {
    return .{ delimiter = b',', quote = b'"', has_headers = true }
}

/// What went wrong, in a few words.
pub fn message(e: CsvError) String {
    return e match {
        UnexpectedEnd => "a quoted field is never closed",
        InvalidQuoting => "a quoted field has text outside its quotes",
        IOError => "the input could not be read, or is UTF-16"
    }
}

/// How many fields the record has.
pub fn field_count(record: &CsvRecord) usize {
    return record.fields.len
}

/// A view of the field at `index`, or null if the record is shorter.
pub fn get(record: &CsvRecord, index: usize) String? {
    return record.fields.get(index)
}

/// A view of the field under the first header called `name`, or null if there is none.
pub fn get(record: &CsvRecord, name: String) String? {
    const column = record.headers.index_of(name)
    return if column == null { null } else { record.fields.get(column.value) }
}

/// The records of `input`, with the default options. The caller owns the iterator.
pub fn csv_records(input: &Reader) CsvRecords {
    return csv_records(input, csv_options())
}

/// The records of `input`, after its headers, which this reads. The caller owns the iterator.
/// Panics if the delimiter or the quote is a line end, or both are one byte.
pub #caller fn csv_records(input: &Reader, options: CsvOptions) CsvRecords {
    const line_ends = "\r\n"
    if options.delimiter == options.quote
        or line_ends.contains(options.delimiter)
        or line_ends.contains(options.quote)
    {
        panic("the delimiter and the quote must differ, and not be a line end")
    }
    const s = global_allocator.new(Scanner)
    s.input = input
    s.options = options
    s.line = 1
    s.buffer = global_allocator.alloc(FIRST_BUFFER_SIZE, 1) ?? panic("out of memory")
    for byte in [options.delimiter, b'\n', b'\r'] {
        s.ends_field[byte] = true
    }
    if s.skip_byte_order_mark() and options.has_headers and s.scan_record() {
        for field in s.fields {
            const name = from_view(field)
            s.header_text.push(name)
            s.headers.push(name.as_view())
        }
    }
    return .{ scanner = s }
}

/// Views of the headers, valid until `deinit`.
pub fn headers(records: &CsvRecords) String[] {
    let none: List(String)
    return (records.scanner?.headers ?? none).as_slice()
}

/// A copy of the iterator, for `for`.
pub fn iter(records: &CsvRecords) CsvRecords {
    return records.*
}

/// The next record, valid until the one after it. Null at the end and after an error: see `err`.
pub fn next(records: &CsvRecords) CsvRecord? {
    if (records.scanner == null) return null
    const s = records.scanner.value
    if (s.error != null or !s.scan_record()) return null
    const fields = s.fields.as_slice()
    return CsvRecord { fields, headers = s.headers.as_slice(), line = s.record_line }
}

/// The error that ended the records early.
pub fn err(records: &CsvRecords) CsvError? {
    return records.scanner?.error
}

/// The line of that error, from 1. For a field that is never closed, it is where that opens.
pub fn err_line(records: &CsvRecords) usize? {
    return if records.err() != null { records.scanner.value.line }
}

/// Frees the iterator. The reader stays the caller's.
pub fn deinit(records: &CsvRecords) {
    if (records.scanner == null) return
    const s = records.scanner.value
    for name in s.header_text {
        name.deinit()
    }
    s.header_text.deinit()
    s.headers.deinit()
    s.fields.deinit()
    global_allocator.free(s.buffer)
    global_allocator.delete(s)
    records.scanner = null
}

// Fails on the mark of UTF-16, which would otherwise read as fields full of zero bytes.
fn skip_byte_order_mark(s: &Scanner) bool {
    if (s.comes_next([0xff, 0xfe]) or s.comes_next([0xfe, 0xff])) return s.fail(CsvError.IOError)
    if s.comes_next(BYTE_ORDER_MARK) {
        s.pos += BYTE_ORDER_MARK.len
    }
    return true
}

fn comes_next(s: &Scanner, bytes: u8[]) bool {
    for i in 0..bytes.len {
        if (s.peek(i) != bytes[i]) return false
    }
    return true
}

// Reads the next record into `fields`. False at the end and on an error.
fn scan_record(s: &Scanner) bool {
    s.fields.clear()
    loop {
        s.start = s.pos
        const byte = s.peek(0)
        if (byte == null) return false
        if (byte.value != b'\n' and byte.value != b'\r') break
        s.skip_line_end()
    }
    s.record_line = s.line
    loop {
        const is_read = if s.peek(0) == s.options.quote { s.scan_quoted() } else { s.scan_plain() }
        if (!is_read) return false
        const after = s.peek(0) ?? b'\n'
        if (after != s.options.delimiter)
            return s.ends_field[after] or s.fail(CsvError.InvalidQuoting)
        s.pos += 1
    }
}

fn scan_plain(s: &Scanner) bool {
    let len: usize = 0
    loop {
        const field = s.buffer.ptr + s.pos
        loop {
            if (s.ends_field[(field + len).*]) break
            len += 1
        }
        if (s.pos + len < s.end or !s.read_more()) break
    }
    const field = String { ptr = s.buffer.ptr + s.pos, len }
    // A quote within a field is plain text, but in `a, "b, c"` it was surely meant to quote.
    if field.ptr.* == b' ' and field.trim_start().get(0) == s.options.quote {
        return s.fail(CsvError.InvalidQuoting)
    }
    s.fields.push(field)
    s.pos += len
    return true
}

// Takes out the doubling of quotes in place: `kept` bytes follow the opening quote.
fn scan_quoted(s: &Scanner) bool {
    const quote = s.options.quote
    let line_breaks: usize = 0
    let previous = quote
    let read: usize = 1
    let kept: usize = 0
    loop {
        if (s.pos + read == s.end and !s.read_more()) return s.fail(CsvError.UnexpectedEnd)
        const field = s.buffer[s.pos..s.end]
        for byte in field[read..] {
            if (byte == quote) break
            line_breaks += (byte == b'\r' or (byte == b'\n' and previous != b'\r')) as usize
            previous = byte
            kept += 1
            field[kept] = byte
            read += 1
        }
        if (read == field.len) continue
        if (s.peek(read + 1) != quote) break
        previous = quote
        kept += 1
        s.buffer[s.pos + kept] = quote
        read += 2
    }
    s.fields.push(String { ptr = s.buffer.ptr + s.pos + 1, len = kept })
    s.pos += read + 1
    s.line += line_breaks
    return true
}

fn skip_line_end(s: &Scanner) {
    const is_pair = s.buffer[s.pos] == b'\r' and s.peek(1) == b'\n'
    s.pos += 1 + is_pair as usize
    s.line += 1
}

fn fail(s: &Scanner, error: CsvError) bool {
    s.error = error
    return false
}

// The byte `ahead` places after `pos`, where those before it have been seen. Null at the end.
fn peek(s: &Scanner, ahead: usize) u8? {
    if (s.pos + ahead >= s.end and !s.read_more()) return null
    return (s.buffer.ptr + s.pos + ahead).*
}

// Adds at least one byte of input, which may move the record. False at the end of the input.
fn read_more(s: &Scanner) bool {
    if (s.input_ended) return false
    if s.buffer.len - s.end < FIRST_BUFFER_SIZE / 4 {
        s.make_room()
    }
    const count = s.input.read(s.buffer[s.end..s.buffer.len - 1])
    s.end += count
    s.buffer[s.end] = b'\n'
    s.input_ended = count == 0
    return count > 0
}

// Moves the record to the front of the buffer, which doubles if the record fills half of it.
fn make_room(s: &Scanner) {
    const old_start = s.buffer.ptr as usize + s.start
    const kept = s.end - s.start
    memmove(s.buffer.ptr, s.buffer.ptr + s.start, kept)
    if kept > s.buffer.len / 2 {
        s.buffer = global_allocator.realloc(s.buffer, 2 * s.buffer.len) ?? panic("out of memory")
    }
    for i in 0..s.fields.len {
        const field = s.fields[i]
        s.fields[i] = String {
            ptr = s.buffer.ptr + (field.ptr as usize - old_start),
            len = field.len,
        }
    }
    s.pos -= s.start
    s.end = kept
    s.start = 0
}
