// CSV as RFC 4180 defines it and spreadsheets save it: whole tables, and writing.
//
// Reading takes a byte order mark, any line end, quoted line breaks and a last line with no end,
// and skips empty lines. Records may differ in length. `std.encoding.csv.records` reads a stream.

pub import std.encoding.csv.records
pub import std.io.reader
pub import std.io.writer
pub import std.list
pub import std.result
import std.io.file
import std.string_reader

/// A whole file. All its text is valid until `deinit`.
pub struct CsvTable {
    headers: List(String)
    rows: List(CsvRecord)
    storage: ArenaAllocator
}

/// Reads a table with the default options. The caller owns it.
pub fn csv_table(input: &Reader) Result(CsvTable, CsvError) {
    return csv_table(input, csv_options(), null)
}

/// Reads a table with the default options into memory from `allocator`. The caller owns it.
pub fn csv_table(input: &Reader, allocator: &Allocator?) Result(CsvTable, CsvError) {
    return csv_table(input, csv_options(), allocator)
}

/// Reads a table. The caller owns it.
pub fn csv_table(input: &Reader, options: CsvOptions) Result(CsvTable, CsvError) {
    return csv_table(input, options, null)
}

/// Reads a table into memory from `allocator`. The caller owns it.
pub fn csv_table(
    input: &Reader,
    options: CsvOptions,
    allocator: &Allocator?,
) Result(CsvTable, CsvError) {
    let records = csv_records(input, options)
    defer records.deinit()
    return records.to_table(allocator)
}

/// The rest of `records` as a table, which the caller owns. After a failure, ask `err_line`.
pub fn to_table(records: &CsvRecords) Result(CsvTable, CsvError) {
    return records.to_table(null)
}

/// The rest of `records` as a table in memory from `allocator`. The caller owns it.
pub fn to_table(records: &CsvRecords, allocator: &Allocator?) Result(CsvTable, CsvError) {
    let table = table_with(records.headers(), allocator)
    for record in records {
        table.add_row(record.fields, record.line)
    }
    if (records.err() == null) return Ok(table)
    table.deinit()
    return Err(records.err().value)
}

/// The table in `text`, with the default options. The caller owns it.
pub fn parse_csv(text: String) Result(CsvTable, CsvError) {
    return parse_csv(text, csv_options())
}

/// The table in `text`. The caller owns it.
pub fn parse_csv(text: String, options: CsvOptions) Result(CsvTable, CsvError) {
    let input = mem_reader(text)
    return csv_table(&input, options)
}

/// The table in the rest of `file`, or `IOError` if that cannot be read. The caller owns it.
pub fn read_csv(file: &File, options: CsvOptions) Result(CsvTable, CsvError) {
    let no_storage: u8[]
    let input = file.reader(no_storage)
    const table = csv_table(&input, options)
    if (file.err() == null) return table
    if table.is_ok() {
        table.unwrap().deinit()
    }
    return Err(CsvError.IOError)
}

/// The line, counted from 1, at which reading `text` with the default options fails, if it does.
pub fn csv_error_line(text: String) usize? {
    return csv_error_line(text, csv_options())
}

/// The line, counted from 1, at which reading `text` fails, if it does.
pub fn csv_error_line(text: String, options: CsvOptions) usize? {
    let input = mem_reader(text)
    let records = csv_records(&input, options)
    defer records.deinit()
    for _ in records {}
    return records.err_line()
}

/// How many rows there are below the headers.
pub fn row_count(table: &CsvTable) usize {
    return table.rows.len
}

/// How many headers there are; with none, the length of the first row.
pub fn column_count(table: &CsvTable) usize {
    if (table.headers.len > 0 or table.rows.len == 0) return table.headers.len
    return table.rows[0].field_count()
}

/// A new table of the rows from `start` up to `end`, which the caller owns.
/// Panics unless `start <= end <= row_count`.
pub #caller fn select_rows(table: &CsvTable, start: usize, end: usize) CsvTable {
    const rows = table.rows.as_slice()[start..end]
    let selected = table_with(table.headers.as_slice(), table.rows.allocator)
    for row in rows {
        selected.add_row(row.fields, row.line)
    }
    return selected
}

/// A new table of the columns with these names, in this order, which the caller owns. A name that
/// no header has is left out, and a short row gets empty fields.
pub fn select_columns(table: &CsvTable, names: String[]) CsvTable {
    let fields: List(String)
    defer fields.deinit()
    let columns: List(usize)
    defer columns.deinit()
    for name in names {
        const column = table.headers.as_slice().index_of(name)
        if (column == null) continue
        fields.push(name)
        columns.push(column.value)
    }
    let selected = table_with(fields.as_slice(), table.rows.allocator)
    for row in table.rows {
        for i in 0..columns.len {
            fields[i] = row.get(columns[i]) ?? ""
        }
        selected.add_row(fields.as_slice(), row.line)
    }
    return selected
}

/// Frees the table and all its text.
pub fn deinit(table: &CsvTable) {
    table.headers.deinit()
    table.rows.deinit()
    table.storage.deinit()
}

/// Writes one record and CRLF, with commas, quoting the fields that need it.
pub fn write_record(w: &Writer, fields: String[]) {
    write_record(w, fields, csv_options())
}

/// Writes one record and CRLF, quoting the fields that need it.
pub fn write_record(w: &Writer, fields: String[], options: CsvOptions) {
    for i in 0..fields.len {
        if i > 0 {
            w.write_byte(options.delimiter)
        }
        // A lone empty field would make an empty line, which readers skip.
        if needs_quotes(fields[i], options) or (fields.len == 1 and fields[0].len == 0) {
            write_quoted(w, fields[i], options.quote)
        } else {
            w.write_str(fields[i])
        }
    }
    w.write_str("\r\n")
}

fn table_with(headers: String[], allocator: &Allocator?) CsvTable {
    let table = CsvTable {
        headers = list_with_capacity(headers.len, allocator),
        rows = list_with_capacity(0, allocator),
        storage = arena_allocator(or_global(allocator)),
    }
    table.headers.push_all(table.keep(headers))
    return table
}

fn add_row(table: &CsvTable, fields: String[], line: usize) {
    const headers = table.headers.as_slice()
    table.rows.push(CsvRecord { fields = table.keep(fields), headers, line })
}

// Copies the views and their text into one block of the table's storage.
fn keep(table: &CsvTable, fields: String[]) String[] {
    const views_size = fields.len * size_of(String)
    let size = views_size
    for field in fields {
        size += field.len
    }
    const block = table.storage.allocator().alloc(size, align_of(String)) ?? panic("out of memory")
    const kept = slice_from_raw_parts(block.ptr as &String, fields.len)
    let text = block.ptr + views_size
    for i in 0..fields.len {
        memcpy(text, fields[i].ptr, fields[i].len)
        kept[i] = String { ptr = text, len = fields[i].len }
        text += fields[i].len
    }
    return kept
}

fn needs_quotes(field: String, options: CsvOptions) bool {
    for byte in field {
        if (byte == options.delimiter or byte == options.quote) return true
        if (byte == b'\n' or byte == b'\r') return true
    }
    return field.starts_with("\uFEFF")
}

fn write_quoted(w: &Writer, field: String, quote: u8) {
    w.write_byte(quote)
    for byte in field {
        if byte == quote {
            w.write_byte(quote)
        }
        w.write_byte(byte)
    }
    w.write_byte(quote)
}
