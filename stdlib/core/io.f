// Printing to standard output. It shares C's buffer, so `print` and `printf` stay in order.

#foreign fn flang_write_stdout(ptr: &u8, len: usize, newline: bool) i32

/// C's `printf`. Pass a string literal's `ptr` as the format.
pub #foreign fn printf(fmt: &u8, ...) i32

/// Writes the text, zero bytes included, and returns the number of bytes written.
pub fn print(value: String) i32 {
    return flang_write_stdout(value.ptr, value.len, false)
}

/// Writes the text and a line end, and returns the number of bytes written.
pub fn println(value: String) i32 {
    return flang_write_stdout(value.ptr, value.len, true)
}

/// Writes `true` or `false`, and returns the number of bytes written.
pub fn print(value: bool) i32 {
    return print(if value { "true" } else { "false" })
}

/// Writes `true` or `false` and a line end, and returns the number of bytes written.
pub fn println(value: bool) i32 {
    return println(if value { "true" } else { "false" })
}

/// Writes the character as UTF-8 (U+FFFD if it is no scalar value), and returns the byte count.
pub fn print(value: char) i32 {
    return write_character(value as u32, false)
}

/// Writes the character as `print` does and a line end, and returns the byte count.
pub fn println(value: char) i32 {
    return write_character(value as u32, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: i8) i32 {
    return write_signed(value, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: i8) i32 {
    return write_signed(value, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: i16) i32 {
    return write_signed(value, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: i16) i32 {
    return write_signed(value, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: i32) i32 {
    return write_signed(value, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: i32) i32 {
    return write_signed(value, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: i64) i32 {
    return write_signed(value, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: i64) i32 {
    return write_signed(value, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: isize) i32 {
    return write_signed(value, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: isize) i32 {
    return write_signed(value, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: u8) i32 {
    return write_decimal(value, false, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: u8) i32 {
    return write_decimal(value, false, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: u16) i32 {
    return write_decimal(value, false, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: u16) i32 {
    return write_decimal(value, false, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: u32) i32 {
    return write_decimal(value, false, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: u32) i32 {
    return write_decimal(value, false, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: u64) i32 {
    return write_decimal(value, false, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: u64) i32 {
    return write_decimal(value, false, true)
}

/// Writes the number in decimal, and returns the number of bytes written.
pub fn print(value: usize) i32 {
    return write_decimal(value, false, false)
}

/// Writes the number in decimal and a line end, and returns the number of bytes written.
pub fn println(value: usize) i32 {
    return write_decimal(value, false, true)
}

fn write_signed(value: i64, newline: bool) i32 {
    if (value < 0) return write_decimal(wrapping_sub(0, value as u64), true, newline)
    return write_decimal(value as u64, false, newline)
}

fn write_decimal(magnitude: u64, negative: bool, newline: bool) i32 {
    let text: [u8; 20]
    // With an index, the bounds check would have the optimiser write the loop out twenty times.
    const end = text.ptr + text.len
    let start = end
    loop {
        start -= 1
        start.* = b'0' + (magnitude % 10) as u8
        magnitude /= 10
        if (magnitude == 0) break
    }
    if negative {
        start -= 1
        start.* = b'-'
    }
    return flang_write_stdout(start, end as usize - start as usize, newline)
}

fn write_character(code: u32, newline: bool) i32 {
    if code > 0x10FFFF or (code >= 0xD800 and code <= 0xDFFF) {
        code = 0xFFFD
    }
    // Continuation bytes take six bits each from the end, until the rest fits the first byte.
    let text: [u8; 4]
    let start: usize = 3
    let marker: u32 = 0
    let limit: u32 = 0x80
    loop {
        if (code < limit) break
        text[start] = (0x80 | code & 0x3F) as u8
        code >>= 6
        start -= 1
        marker = 0xC0 | marker >> 1
        limit = 0x08 << start
    }
    text[start] = (marker | code) as u8
    return flang_write_stdout(&text[start], text.len - start, newline)
}
