// Conversion between integers and text, in the bases from 2 to 36.
//
// A `parse_` function reads a number from the front of its input, and gives it with the count of
// bytes used. A `to_` function wants nothing after the number. Both take a `String` too. A number
// is an optional sign and digits: no white space, no base prefix and no `_`.

pub import std.result
pub import std.string
import std.char
import std.internal.digits
import std.string_builder

/// Why a conversion failed.
pub enum ConvError {
    InvalidBase
    BufferTooSmall
    Overflow
    InvalidInput
}

/// What went wrong, in a few words.
pub fn message(e: ConvError) String {
    return e match {
        InvalidBase => "the base is not between 2 and 36",
        BufferTooSmall => "the buffer is too small",
        Overflow => "the number is out of range",
        InvalidInput => "the text is not a valid value"
    }
}

/// Reads a decimal number in the range of `i8`: its value, and the bytes used.
pub fn parse_i8(s: u8[]) Result((i64, usize), ConvError) {
    return parse_i8(s, 10)
}

/// Reads a number in `base` in the range of `i8`: its value, and the bytes used.
pub fn parse_i8(s: u8[], base: u8) Result((i64, usize), ConvError) {
    return read_signed(s, base, I8_MAX as u64)
}

/// Reads a decimal number in the range of `i16`: its value, and the bytes used.
pub fn parse_i16(s: u8[]) Result((i64, usize), ConvError) {
    return parse_i16(s, 10)
}

/// Reads a number in `base` in the range of `i16`: its value, and the bytes used.
pub fn parse_i16(s: u8[], base: u8) Result((i64, usize), ConvError) {
    return read_signed(s, base, I16_MAX as u64)
}

/// Reads a decimal number in the range of `i32`: its value, and the bytes used.
pub fn parse_i32(s: u8[]) Result((i64, usize), ConvError) {
    return parse_i32(s, 10)
}

/// Reads a number in `base` in the range of `i32`: its value, and the bytes used.
pub fn parse_i32(s: u8[], base: u8) Result((i64, usize), ConvError) {
    return read_signed(s, base, I32_MAX as u64)
}

/// Reads a decimal number in the range of `i64`: its value, and the bytes used.
pub fn parse_i64(s: u8[]) Result((i64, usize), ConvError) {
    return parse_i64(s, 10)
}

/// Reads a number in `base` in the range of `i64`: its value, and the bytes used.
pub fn parse_i64(s: u8[], base: u8) Result((i64, usize), ConvError) {
    return read_signed(s, base, I64_MAX as u64)
}

/// Reads a decimal number in the range of `isize`: its value, and the bytes used.
pub fn parse_isize(s: u8[]) Result((i64, usize), ConvError) {
    return parse_isize(s, 10)
}

/// Reads a number in `base` in the range of `isize`: its value, and the bytes used.
pub fn parse_isize(s: u8[], base: u8) Result((i64, usize), ConvError) {
    return read_signed(s, base, I64_MAX as u64)
}

/// Reads a decimal number in the range of `u8`: its value, and the bytes used.
pub fn parse_u8(s: u8[]) Result((u64, usize), ConvError) {
    return parse_u8(s, 10)
}

/// Reads a number in `base` in the range of `u8`: its value, and the bytes used.
pub fn parse_u8(s: u8[], base: u8) Result((u64, usize), ConvError) {
    return read_unsigned(s, base, U8_MAX as u64)
}

/// Reads a decimal number in the range of `u16`: its value, and the bytes used.
pub fn parse_u16(s: u8[]) Result((u64, usize), ConvError) {
    return parse_u16(s, 10)
}

/// Reads a number in `base` in the range of `u16`: its value, and the bytes used.
pub fn parse_u16(s: u8[], base: u8) Result((u64, usize), ConvError) {
    return read_unsigned(s, base, U16_MAX as u64)
}

/// Reads a decimal number in the range of `u32`: its value, and the bytes used.
pub fn parse_u32(s: u8[]) Result((u64, usize), ConvError) {
    return parse_u32(s, 10)
}

/// Reads a number in `base` in the range of `u32`: its value, and the bytes used.
pub fn parse_u32(s: u8[], base: u8) Result((u64, usize), ConvError) {
    return read_unsigned(s, base, U32_MAX as u64)
}

/// Reads a decimal number in the range of `u64`: its value, and the bytes used.
pub fn parse_u64(s: u8[]) Result((u64, usize), ConvError) {
    return parse_u64(s, 10)
}

/// Reads a number in `base` in the range of `u64`: its value, and the bytes used.
pub fn parse_u64(s: u8[], base: u8) Result((u64, usize), ConvError) {
    return read_unsigned(s, base, U64_MAX as u64)
}

/// Reads a decimal number in the range of `usize`: its value, and the bytes used.
pub fn parse_usize(s: u8[]) Result((u64, usize), ConvError) {
    return parse_usize(s, 10)
}

/// Reads a number in `base` in the range of `usize`: its value, and the bytes used.
pub fn parse_usize(s: u8[], base: u8) Result((u64, usize), ConvError) {
    return read_unsigned(s, base, U64_MAX as u64)
}

/// Reads `true` or `false`: its value, and the bytes used.
pub fn parse_bool(s: u8[]) Result((bool, usize), ConvError) {
    const text = s as String
    if (text.starts_with("true")) return Ok((true, 4))
    if (text.starts_with("false")) return Ok((false, 5))
    return Err(ConvError.InvalidInput)
}

/// All of `s` as a decimal number.
pub fn to_i64(s: u8[]) Result(i64, ConvError) {
    return to_i64(s, 10)
}

/// All of `s` as a number in `base`.
pub fn to_i64(s: u8[], base: u8) Result(i64, ConvError) {
    return if_all_used(parse_i64(s, base), s.len)
}

/// All of `s` as a decimal number that is not negative.
pub fn to_u64(s: u8[]) Result(u64, ConvError) {
    return to_u64(s, 10)
}

/// All of `s` as a number in `base` that is not negative.
pub fn to_u64(s: u8[], base: u8) Result(u64, ConvError) {
    return if_all_used(parse_u64(s, base), s.len)
}

/// All of `s` as `true` or `false`.
pub fn to_bool(s: u8[]) Result(bool, ConvError) {
    return if_all_used(parse_bool(s), s.len)
}

/// `to_i64` of text.
pub fn to_i64(s: String) Result(i64, ConvError) {
    return to_i64(s.as_raw_bytes())
}

/// `to_u64` of text.
pub fn to_u64(s: String) Result(u64, ConvError) {
    return to_u64(s.as_raw_bytes())
}

/// `to_bool` of text.
pub fn to_bool(s: String) Result(bool, ConvError) {
    return to_bool(s.as_raw_bytes())
}

/// All of `s` as a fixed-point number with `scale` decimal places: `-1.5` at scale 2 is -150.
/// It never rounds: a further place that is not zero is `InvalidInput`.
pub fn parse_decimal(s: u8[], scale: usize) Result(i64, ConvError) {
    const negative = s.len > 0 and s[0] == b'-'
    const parts = (s[sign_length(s)..] as String).partition(b'.')
    const whole = parts.0
    const fraction = parts.1
    const kept = min(scale, fraction.len)
    if whole.len + fraction.len == 0 or !all_digits(whole) or !all_digits(fraction) {
        return Err(ConvError.InvalidInput)
    }
    if (fraction[kept..].count(b'0') != fraction.len - kept) return Err(ConvError.InvalidInput)

    const limit = I64_MAX as u64 + negative as u64
    let value: u64 = 0
    for digits in [whole, fraction[..kept]] {
        for digit in digits {
            if (!push_digit(&value, digit - b'0', 10, limit)) return Err(ConvError.Overflow)
        }
    }
    for _ in kept..scale {
        if (value == 0) break
        if (!push_digit(&value, 0, 10, limit)) return Err(ConvError.Overflow)
    }
    return Ok(with_sign(value, negative))
}

/// Writes `value` in decimal to the front of `buf`, and gives the length.
pub fn format_i64(value: i64, buf: u8[]) Result(usize, ConvError) {
    return format_i64(value, buf, 10)
}

/// Writes `value` in `base`, with a minus if it is negative, to `buf`, and gives the length.
pub fn format_i64(value: i64, buf: u8[], base: u8) Result(usize, ConvError) {
    return put_number(if value < 0 { "-" } else { "" }, magnitude(value), base, buf)
}

/// Writes `value` in decimal to the front of `buf`, and gives the length.
pub fn format_u64(value: u64, buf: u8[]) Result(usize, ConvError) {
    return format_u64(value, buf, 10)
}

/// Writes `value` in `base` to the front of `buf`, and gives the length.
pub fn format_u64(value: u64, buf: u8[], base: u8) Result(usize, ConvError) {
    return put_number("", value, base, buf)
}

/// Writes `true` or `false` to the front of `buf`, and gives the length.
pub fn format_bool(value: bool, buf: u8[]) Result(usize, ConvError) {
    const text = if value { "true" } else { "false" }
    if (buf.len < text.len) return Err(ConvError.BufferTooSmall)
    memcpy(buf.ptr, text.ptr, text.len)
    return Ok(text.len)
}

/// Writes a fixed-point number with `scale` decimal places to `buf`, and gives the length:
/// -150 at scale 2 is `-1.50`.
pub fn format_decimal(value: i64, scale: usize, buf: u8[]) Result(usize, ConvError) {
    if (scale == 0) return format_i64(value, buf)
    if (scale >= buf.len) return Err(ConvError.BufferTooSmall)
    let rest = magnitude(value)
    const digits = max(decimal_length(rest), scale + 1)
    const len = (value < 0) as usize + digits + 1
    if (buf.len < len) return Err(ConvError.BufferTooSmall)
    buf[0] = b'-'
    for place in 0..digits + 1 {
        if place == scale {
            buf[len - 1 - place] = b'.'
        } else {
            buf[len - 1 - place] = b'0' + (rest % 10) as u8
            rest /= 10
        }
    }
    return Ok(len)
}

/// `value` in decimal. The caller owns the result.
pub fn to_string(value: i64) OwnedString {
    return to_string(value, null)
}

/// `value` in decimal, in memory from `allocator`. The caller owns the result.
pub fn to_string(value: i64, allocator: &Allocator?) OwnedString {
    let sb = string_builder((value < 0) as usize + decimal_length(magnitude(value)) + 1, allocator)
    sb.append(value)
    return sb.to_string()
}

/// `value` in decimal. The caller owns the result.
pub fn to_string(value: u64) OwnedString {
    return to_string(value, null)
}

/// `value` in decimal, in memory from `allocator`. The caller owns the result.
pub fn to_string(value: u64, allocator: &Allocator?) OwnedString {
    let sb = string_builder(decimal_length(value) + 1, allocator)
    sb.append(value)
    return sb.to_string()
}

fn read_signed(s: u8[], base: u8, largest: u64) Result((i64, usize), ConvError) {
    const negative = s.len > 0 and s[0] == b'-'
    return read_digits(s, sign_length(s), base, largest + negative as u64) match {
        Ok(number) => Ok((with_sign(number.0, negative), number.1)),
        Err(e) => Err(e)
    }
}

fn read_unsigned(s: u8[], base: u8, largest: u64) Result((u64, usize), ConvError) {
    return read_digits(s, (s.len > 0 and s[0] == b'+') as usize, base, largest)
}

// The value of the digits from `start` on, and the offset of their end.
fn read_digits(s: u8[], start: usize, base: u8, limit: u64) Result((u64, usize), ConvError) {
    if (!is_base(base)) return Err(ConvError.InvalidBase)
    let value: u64 = 0
    let end = start
    for byte in s[start..] {
        const digit = digit_value(byte) ?? base
        if (digit >= base) break
        if (!push_digit(&value, digit, base, limit)) return Err(ConvError.Overflow)
        end += 1
    }
    if (end == start) return Err(ConvError.InvalidInput)
    return Ok((value, end))
}

// Puts `digit` after `value`. False if the result would be above `limit`.
fn push_digit(value: &u64, digit: u64, base: u64, limit: u64) bool {
    const shifted = checked_mul(value.*, base)
    if (shifted == null or shifted.value > limit - digit) return false
    value.* = shifted.value + digit
    return true
}

fn put_number(sign: String, value: u64, base: u8, buf: u8[]) Result(usize, ConvError) {
    if (!is_base(base)) return Err(ConvError.InvalidBase)
    let scratch: [u8; MAX_DIGITS]
    const digits = digits_in_base(value, base, LOWER_DIGITS, scratch)
    if (buf.len < sign.len + digits.len) return Err(ConvError.BufferTooSmall)
    memcpy(buf.ptr, sign.ptr, sign.len)
    memcpy(buf.ptr + sign.len, digits.ptr, digits.len)
    return Ok(sign.len + digits.len)
}

fn if_all_used(parsed: Result(($T, usize), ConvError), len: usize) Result(T, ConvError) {
    return parsed match {
        Ok(read) => if read.1 == len { Ok(read.0) } else { Err(ConvError.InvalidInput) },
        Err(e) => Err(e)
    }
}

fn is_base(base: u8) bool {
    return base >= 2 and base <= 36
}

fn sign_length(s: u8[]) usize {
    return (s.len > 0 and (s[0] == b'-' or s[0] == b'+')) as usize
}

fn with_sign(value: u64, negative: bool) i64 {
    return (if negative { wrapping_sub(0u64, value) } else { value }) as i64
}

fn all_digits(text: String) bool {
    for byte in text {
        if (!is_digit(byte)) return false
    }
    return true
}
