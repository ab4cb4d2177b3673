// The part of `std.datetime` that reads and writes text: RFC 3339, and `strftime`'s patterns.

import std.char
import std.datetime
import std.string_builder

const DAY_NAMES: [String; 7] = [
    "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
]

const MONTH_NAMES: [String; 12] = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
]

// The text that is left, and whether all before it had the right form.
struct DateScanner {
    rest: String
    is_valid: bool
}

/// `t` as `2024-01-31T12:00:00Z`, with a fraction and another offset if it has them.
/// The caller owns the result.
pub fn to_iso(t: DateTime) OwnedString {
    let text: StringBuilder
    text.append(t)
    return text.to_string()
}

/// Appends `t` as `to_iso` does, or as `format_time` does with a spec that is not empty.
pub fn format(t: DateTime, sb: &StringBuilder, spec: String) {
    if spec.len > 0 {
        append_time(sb, t, spec)
        return
    }
    append_time(sb, t, "%FT%T")
    if t.nanosecond != 0 {
        const unneeded: usize = (t.nanosecond % 1000 == 0) as usize
            + (t.nanosecond % 1_000_000 == 0) as usize
        append_time(sb, t, ".%N")
        sb.truncate(sb.len - 3 * unneeded)
    }
    if t.offset_seconds == 0 {
        sb.append("Z")
    } else {
        append_offset(sb, t.offset_seconds, ":")
    }
}

/// Reads RFC 3339, also with a space for the `T`. The seconds, the offset (then UTC) or the whole
/// time may be missing. A leap second reads as the second before it.
pub fn parse_iso(text: String) Result(DateTime, DateError) {
    let s = DateScanner { rest = text, is_valid = true }
    const year = s.number(4)
    const month = s.number_after("-")
    const day = s.number_after("-")
    let hour: i32 = 0
    let minute: i32 = 0
    let second: i32 = 0
    let nanosecond: i32 = 0
    let offset_seconds: i32? = 0
    if s.skip_any("Tt ") {
        hour = s.number(2)
        minute = s.number_after(":")
        if s.skip_any(":") {
            second = s.number(2)
            nanosecond = s.fraction()
        }
        offset_seconds = s.offset()
    }
    if (!s.is_valid or s.rest.len > 0) return Err(DateError.InvalidFormat)
    second -= (second == 60) as i32
    if offset_seconds == null or date_time(year, month, day, hour, minute, second).is_err() {
        return Err(DateError.OutOfRange)
    }
    return Ok(DateTime {
        year,
        month,
        day,
        hour,
        minute,
        second,
        nanosecond,
        offset_seconds = offset_seconds.value,
    })
}

/// `t` by a pattern of `strftime`, in English, with `%f` for microseconds and `%N` for nanoseconds.
/// An unknown conversion stays as it is. The caller owns the result.
pub fn format_time(t: DateTime, pattern: String) OwnedString {
    let text: StringBuilder
    append_time(&text, t, pattern)
    return text.to_string()
}

fn append_time(sb: &StringBuilder, t: DateTime, pattern: String) {
    loop {
        const percent = pattern.find(b'%') ?? pattern.len
        if (percent + 1 >= pattern.len) break
        sb.append(pattern[..percent])
        if !append_conversion(sb, t, pattern[percent + 1]) {
            sb.append(pattern[percent..percent + 2])
        }
        pattern = pattern[percent + 2..]
    }
    sb.append(pattern)
}

fn append_conversion(sb: &StringBuilder, t: DateTime, letter: u8) bool {
    const number = number_for(t, letter)
    const pattern = pattern_for(t, letter)
    if number != null {
        sb.append(number.value.0, number.value.1)
    } else if pattern != null {
        append_time(sb, t, pattern.value)
    } else if letter == b'Z' and t.offset_seconds == 0 {
        sb.append("UTC")
    } else if letter == b'z' or letter == b'Z' {
        append_offset(sb, t.offset_seconds, if letter == b'Z' { ":" } else { "" })
    } else {
        return false
    }
    return true
}

// The value of a numeric conversion, and its spec.
fn number_for(t: DateTime, letter: u8) (i64, String)? {
    const weekday = t.weekday() as i32
    if (letter == b'Y') return (t.year, "04")
    if (letter == b'C') return (t.year / 100, "02")
    if (letter == b'y') return (abs(t.year % 100), "02")
    if (letter == b'm') return (t.month, "02")
    if (letter == b'd') return (t.day, "02")
    if (letter == b'e') return (t.day, "2")
    if (letter == b'j') return (t.day_of_year(), "03")
    if (letter == b'H') return (t.hour, "02")
    if (letter == b'I') return ((t.hour + 11) % 12 + 1, "02")
    if (letter == b'M') return (t.minute, "02")
    if (letter == b'S') return (t.second, "02")
    if (letter == b'f') return (t.nanosecond / 1000, "06")
    if (letter == b'N') return (t.nanosecond, "09")
    if (letter == b's') return (t.to_unix(), "")
    if (letter == b'u') return (weekday, "")
    if (letter == b'w') return (weekday % 7, "")
    if (letter == b'U') return ((t.day_of_year() + 6 - weekday % 7) / 7, "02")
    if (letter == b'W') return ((t.day_of_year() + 7 - weekday) / 7, "02")
    if (letter != b'G' and letter != b'g' and letter != b'V') return null

    // An ISO week belongs to the year of its Thursday.
    let year = t.year
    let thursday = t.day_of_year() + 4 - weekday
    if thursday < 1 {
        year -= 1
        thursday += days_in_year(year)
    } else if thursday > days_in_year(year) {
        thursday -= days_in_year(year)
        year += 1
    }
    if (letter == b'V') return ((thursday + 6) / 7, "02")
    return if letter == b'G' { (year, "04") } else { (abs(year % 100), "02") }
}

fn days_in_year(year: i64) i32 {
    return 365 + is_leap_year(year) as i32
}

// The text of a conversion that is a name, or that stands for others.
fn pattern_for(t: DateTime, letter: u8) String? {
    if (letter == b'A') return DAY_NAMES[t.weekday() as i32 - 1]
    if (letter == b'a') return DAY_NAMES[t.weekday() as i32 - 1][..3]
    if (letter == b'B') return MONTH_NAMES[t.month - 1]
    if (letter == b'b' or letter == b'h') return MONTH_NAMES[t.month - 1][..3]
    if (letter == b'p') return if t.hour < 12 { "AM" } else { "PM" }
    if (letter == b'F') return "%Y-%m-%d"
    if (letter == b'T' or letter == b'X') return "%H:%M:%S"
    if (letter == b'D' or letter == b'x') return "%m/%d/%y"
    if (letter == b'R') return "%H:%M"
    if (letter == b'r') return "%I:%M:%S %p"
    if (letter == b'c') return "%a %b %e %T %Y"
    if (letter == b'n') return "\n"
    if (letter == b't') return "\t"
    if (letter == b'%') return "%"
    return null
}

fn append_offset(sb: &StringBuilder, offset_seconds: i32, separator: String) {
    const seconds = abs(offset_seconds as i64)
    sb.append(if offset_seconds < 0 { "-" } else { "+" })
    sb.append(seconds / 3600, "02")
    sb.append(separator)
    sb.append(seconds / 60 % 60, "02")
    if seconds % 60 != 0 {
        sb.append(separator)
        sb.append(seconds % 60, "02")
    }
}

// Steps past the next byte if it is one of `choices`.
fn skip_any(s: &DateScanner, choices: String) bool {
    if (s.rest.len == 0 or !choices.contains(s.rest[0])) return false
    s.rest = s.rest[1..]
    return true
}

fn at_digit(s: &DateScanner) bool {
    return is_digit(s.rest.get(0) ?? 0)
}

fn number(s: &DateScanner, digits: i32) i32 {
    let value: i32 = 0
    for _ in 0..digits {
        if !s.at_digit() {
            s.is_valid = false
            break
        }
        value = value * 10 + (s.rest[0] - b'0')
        s.rest = s.rest[1..]
    }
    return value
}

fn number_after(s: &DateScanner, separator: String) i32 {
    if !s.skip_any(separator) {
        s.is_valid = false
    }
    return s.number(2)
}

// In nanoseconds; further digits are dropped.
fn fraction(s: &DateScanner) i32 {
    if (!s.skip_any(".")) return 0
    let nanos: i32 = 0
    let weight: i32 = 100_000_000
    loop {
        nanos += s.number(1) * weight
        weight /= 10
        if (!s.at_digit()) return nanos
    }
}

// In seconds; null if it is out of range.
fn offset(s: &DateScanner) i32? {
    const is_west = s.rest.starts_with("-")
    if (s.skip_any("Zz") or !s.skip_any("+-")) return 0
    const hours = s.number(2)
    const minutes = s.number_after(":")
    if (hours > 23 or minutes > 59) return null
    const seconds = hours * 3600 + minutes * 60
    return if is_west { -seconds } else { seconds }
}
