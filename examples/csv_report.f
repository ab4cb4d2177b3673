// Adds up one column of a CSV file for each value of another.
//
//     flang run examples/csv_report.f -- region amount examples/samples/sales.csv
//
// It finds the delimiter and the row of headers by the two names, so a title may stand above them.
// Rather than guess at a row or an amount, it stops and names the line. Groups whose names
// differ only in case, accents or punctuation stay apart, with a warning.

import std.conv
import std.dict
import std.encoding.csv
import std.env
import std.io
import std.string_reader
import std.terminal
import support.amount
import support.spelling
import support.text_file

const USAGE: String = "usage: csv_report [-c | --decimal-comma] GROUP_COLUMN AMOUNT_COLUMN [FILE]"
const DELIMITERS: String = ",;\t|"

struct Request {
    group_name: String
    amount_name: String
    path: String
    decimal_mark: u8
}

// Where the headers are, and the two columns among them.
struct Layout {
    options: CsvOptions
    line: usize
    columns: usize
    group: usize
    amount: usize
}

struct Sum {
    rows: i64
    cents: i64
}

struct Report {
    groups: Dict(OwnedString, Sum)
    total: Sum
}

fn main(args: String[]) i32 {
    const request = read_arguments(args) ?? {
        eprintln(USAGE)
        return 2
    }
    let text = read_text(request.path) ?? { return 1 }
    defer text.deinit()
    const layout = find_layout(text.as_view(), request) ?? { return 1 }
    let report: Report
    defer report.groups.deinit()
    if (!report.add_rows(text.as_view(), layout, request)) return 1
    print_report(&report, request)
    return 0
}

fn read_arguments(args: String[]) Request? {
    let decimal_mark = b'.'
    let words: List(String)
    defer words.deinit()
    for option in getopts("c(decimal-comma)", args, 1) {
        option match {
            NonOpt(word) => words.push(word),
            Opt(_) => decimal_mark = b',',
            else => return null
        }
    }
    if (words.len < 2 or words.len > 3) return null
    const path = words.as_slice().get(2) ?? "-"
    return Request { group_name = words[0], amount_name = words[1], path, decimal_mark }
}

fn find_layout(text: String, request: Request) Layout? {
    for delimiter in DELIMITERS {
        const options = CsvOptions { delimiter, quote = b'"', has_headers = false }
        let input = mem_reader(text)
        let records = csv_records(&input, options)
        defer records.deinit()
        for record in records {
            const group = column_named(record.fields, request.group_name) ?? { continue }
            const amount = column_named(record.fields, request.amount_name) ?? { continue }
            if column_named(record.fields[group + 1..], request.group_name) != null
                or column_named(record.fields[amount + 1..], request.amount_name) != null
            {
                complain(request.path, record.line, "two columns have that name; rename one")
                return null
            }
            return Layout {
                options,
                line = record.line,
                columns = record.field_count(),
                group,
                amount,
            }
        }
    }
    const name = shown_name(request.path)
    eprintln_fmt(
        "{}: no row has the headers `{}` and `{}`",
        name,
        request.group_name,
        request.amount_name,
    )
    return null
}

fn column_named(fields: String[], name: String) usize? {
    for column in 0..fields.len {
        if (trim_cell(fields[column]).eq_ignore_ascii_case(name)) return column
    }
    return null
}

// False once a fault has been printed.
fn add_rows(report: &Report, text: String, layout: Layout, request: Request) bool {
    let input = mem_reader(text)
    let records = csv_records(&input, layout.options)
    defer records.deinit()
    let fault: StringBuilder
    defer fault.deinit()
    for record in records {
        if (record.line <= layout.line or is_blank(record.fields)) continue
        report.add_row(record.fields, layout, request, &fault)
        if fault.len > 0 {
            complain(request.path, record.line, fault.as_view())
            return false
        }
    }
    const error = records.err() ?? { return true }
    complain(request.path, records.err_line().value, error.message())
    return false
}

fn add_row(
    report: &Report,
    fields: String[],
    layout: Layout,
    request: Request,
    fault: &StringBuilder,
) {
    // A row of another length may have its values under the wrong headers.
    if fields.len != layout.columns {
        fault.append_fmt(
            "the headers have {} fields, but this row has {}",
            layout.columns,
            fields.len,
        )
        return
    }
    const group = trim_cell(fields[layout.group])
    const amount = trim_cell(fields[layout.amount])
    if is_total_label(group) or is_total_label(trim_cell(fields[0])) {
        fault.append("this looks like a row of totals, which would count twice; remove it")
        return
    }
    if group.len == 0 or group.contains(b'\n') or group.contains(b'\r') {
        fault.append_fmt("`{}` is empty, or has several lines", request.group_name)
        return
    }
    const cents = read_cents(amount, request.decimal_mark) ?? {
        const advice = if request.decimal_mark == b',' {
            "-1234,50"
        } else {
            "-1234.50; for 1234,50 give --decimal-comma"
        }
        fault.append_fmt("`{}` is not an amount such as {}", amount, advice)
        return
    }
    const sum = report.groups.get_or_insert(group, Sum { rows = 0, cents = 0 })
    if !sum.add(cents) or !report.total.add(cents) {
        fault.append("the sum is too large")
    }
}

fn add(sum: &Sum, cents: i64) bool {
    sum.cents = checked_add(sum.cents, cents) ?? { return false }
    sum.rows += 1
    return true
}

// Spreadsheets pad cells with no-break spaces too.
fn trim_cell(cell: String) String {
    loop {
        const trimmed = cell.trim()
        cell = trimmed.strip_prefix("\ua0") ?? trimmed.strip_suffix("\ua0") ?? { return trimmed }
    }
}

fn is_blank(fields: String[]) bool {
    for field in fields {
        if (trim_cell(field).len > 0) return false
    }
    return true
}

fn is_total_label(cell: String) bool {
    for label in ["total", "totals", "subtotal", "grand total", "sum"] {
        if ((cell.strip_suffix(":") ?? cell).eq_ignore_ascii_case(label)) return true
    }
    return false
}

fn print_report(report: &Report, request: Request) {
    let names: List(String)
    defer names.deinit()
    let width = max(display_width(request.group_name), "total".len)
    for group in report.groups {
        names.push(group.key.as_view())
        width = max(width, display_width(group.key.as_view()))
    }
    names.sort()
    print_name(request.group_name, width)
    println_fmt(" {:>6} {:>14}", "rows", request.amount_name)
    for name in names {
        print_sum(name, width, report.groups[name].value)
    }
    print_sum("total", width, report.total)
    warn_of_look_alikes(names.as_slice(), request.path)
}

fn warn_of_look_alikes(names: String[], path: String) {
    let first_names: Dict(OwnedString, String)
    defer first_names.deinit()
    for name in names {
        let bare = bare_spelling(name)
        defer bare.deinit()
        const first = first_names.get_or_insert(bare.as_view(), name).*
        if first != name {
            const warning = "{}: warning: `{}` and `{}` are spelt differently, and counted apart"
            eprintln_fmt(warning, shown_name(path), first, name)
        }
    }
}

fn print_sum(name: String, width: usize, sum: Sum) {
    let digits: [u8; 32]
    const len = format_decimal(sum.cents, DECIMAL_PLACES, digits).unwrap()
    print_name(name, width)
    println_fmt(" {:6} {:>14}", sum.rows, digits[..len] as String)
}

fn print_name(name: String, width: usize) {
    print(name)
    for _ in display_width(name)..width {
        print(" ")
    }
}
