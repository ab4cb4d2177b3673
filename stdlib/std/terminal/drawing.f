// The part of `std.terminal` that lays text out in columns: tables, boxes, bars and sparklines.

import std.io.writer
import std.list
import std.string

const ESCAPE: u8 = 0x1b
const SPARKS: [String; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"]

#foreign fn flang_text_width(text: &u8, len: usize) usize
#intrinsic fn multiply_high(a: u64, b: u64) u64

/// How many columns a terminal gives `text`: two for a wide character, and none for a combining
/// one, a control character or a sequence such as `set_fg` writes.
pub fn display_width(text: String) usize {
    let width: usize = 0
    loop {
        const parts = text.partition(ESCAPE)
        width += flang_text_width(parts.0.ptr, parts.0.len)
        if (parts.1.len == 0) return width
        text = after_control_sequence(parts.1)
    }
}

/// Writes a table with borders. Each row is an array, slice or list of one-line `String` cells.
/// With no `headers` there is no row for them.
pub fn write_table(w: &Writer, headers: String[], rows: $R[]) {
    let widths: List(usize)
    defer widths.deinit()
    widen_columns(&widths, headers)
    for row in rows {
        widen_columns(&widths, row)
    }
    write_border(w, widths.as_slice(), "┌", "┬", "┐")
    if headers.len > 0 {
        write_cells(w, widths.as_slice(), headers)
        write_border(w, widths.as_slice(), "├", "┼", "┤")
    }
    for row in rows {
        write_cells(w, widths.as_slice(), row)
    }
    write_border(w, widths.as_slice(), "└", "┴", "┘")
}

/// Writes the lines of `text` inside a border.
pub fn write_box(w: &Writer, text: String) {
    let widths: [usize; 1]
    for line in text.lines() {
        widths[0] = max(widths[0], display_width(line))
    }
    write_border(w, widths, "┌", "", "┐")
    for line in text.lines() {
        write_cells(w, widths, [line])
    }
    write_border(w, widths, "└", "", "┘")
}

/// Writes a horizontal line of `width` columns, and a line end.
pub fn write_rule(w: &Writer, width: usize) {
    write_repeated(w, "─", width)
    w.write_str("\n")
}

/// Writes a bar of `width` columns in brackets, and the percentage, both rounded down. It writes
/// no line end, so that `\r` and the next bar can replace it.
pub fn write_progress(w: &Writer, done: u64, total: u64, width: usize) {
    const filled = share(done, total, width)
    w.write_str("[")
    write_repeated(w, "█", filled)
    write_repeated(w, "░", width - filled)
    w.write_str("] ")
    w.write_uint(share(done, total, 100))
    w.write_str("%")
}

/// Writes one block for each integer, from `▁` for the least to `█` for the greatest.
pub fn write_sparkline(w: &Writer, values: $T[]) {
    if (values.len == 0) return
    let least = values[0]
    let greatest = values[0]
    for value in values {
        least = min(least, value)
        greatest = max(greatest, value)
    }
    const span = max(1, wrapping_sub(greatest as u64, least as u64))
    for value in values {
        w.write_str(SPARKS[share(wrapping_sub(value as u64, least as u64), span, SPARKS.len - 1)])
    }
}

// `scale * part / whole`, rounded down and at most `scale`. The product may not fit in 64 bits, so
// this searches for the greatest result whose own product is not above it.
fn share(part: u64, whole: u64, scale: u64) u64 {
    let low: u64 = 0
    let high = scale
    loop {
        if (low == high) return low
        const middle = high - (high - low) / 2
        if product_exceeds(middle, whole, scale, part) {
            high = middle - 1
        } else {
            low = middle
        }
    }
}

fn product_exceeds(a: u64, b: u64, c: u64, d: u64) bool {
    if (multiply_high(a, b) != multiply_high(c, d)) return multiply_high(a, b) > multiply_high(c, d)
    return wrapping_mul(a, b) > wrapping_mul(c, d)
}

// `text` follows an escape byte. A control sequence is `[`, parameters, and a byte from `@` up.
fn after_control_sequence(text: String) String {
    if (text[0] != b'[') return text
    for at in 1..text.len {
        if (text[at] >= b'@') return text[at + 1..]
    }
    return ""
}

fn widen_columns(widths: &List(usize), row: $R) {
    for column in 0..row.len {
        if column == widths.len {
            widths.push(0)
        }
        widths[column] = max(widths[column], display_width(row[column]))
    }
}

fn write_cells(w: &Writer, widths: usize[], row: $R) {
    for column in 0..widths.len {
        const cell = if column < row.len { row[column] } else { "" }
        w.write_str("│ ")
        w.write_str(cell)
        write_repeated(w, " ", widths[column] - display_width(cell) + 1)
    }
    w.write_str("│\n")
}

fn write_border(w: &Writer, widths: usize[], left: String, between: String, right: String) {
    for column in 0..widths.len {
        w.write_str(if column == 0 { left } else { between })
        write_repeated(w, "─", widths[column] + 2)
    }
    w.write_str(right)
    w.write_str("\n")
}

fn write_repeated(w: &Writer, text: String, times: usize) {
    for _ in 0..times {
        w.write_str(text)
    }
}
