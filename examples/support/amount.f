// Reads an amount of money as spreadsheets show it, but never guesses.

import std.char
import std.conv
import std.string_builder

/// How many decimal places an amount has.
pub const DECIMAL_PLACES = 2

/// The cents in `-1234.5`, `(1,234.50)` or `-1.2345E+03`. With a comma for `decimal_mark`, points
/// group the thousands. Null for anything else.
pub fn read_cents(amount: String, decimal_mark: u8) i64? {
    const unsigned = without_minus(amount) ?? {
        return unsigned_cents(amount.strip_prefix("+") ?? amount, decimal_mark)
    }
    return -(unsigned_cents(unsigned, decimal_mark) ?? { return null })
}

fn without_minus(amount: String) String? {
    if (amount.starts_with("(") and amount.ends_with(")")) return amount[1..amount.len - 1]
    return amount.strip_prefix("-") ?? amount.strip_prefix("−") ?? amount.strip_suffix("-")
}

fn unsigned_cents(amount: String, decimal_mark: u8) i64? {
    const letter = amount.find(b'E') ?? amount.find(b'e')
    const parts = amount[..letter ?? amount.len].partition(decimal_mark)
    const places = parts.1.len as i64
    let exponent: i64 = 0
    if letter != null {
        exponent = to_i64(amount[letter.value + 1..]).ok() ?? { return null }
        // `1.23E+11` has lost most of its digits.
        if (exponent > places or exponent < -DECIMAL_PLACES) return null
    } else if places > DECIMAL_PLACES {
        // Even if they end in 0: `1.230` may mean 1230.
        return null
    }
    let plain: StringBuilder
    defer plain.deinit()
    // With no decimal places after it, the comma of `1,230` may be a decimal mark.
    const separator = if decimal_mark == b'.' { b',' } else { b'.' }
    if (!append_ungrouped(&plain, parts.0, if places > 0 { separator })) return null
    plain.append(".")
    plain.append(parts.1)
    return parse_decimal(plain.as_view(), (DECIMAL_PLACES + exponent) as usize).ok()
}

// Appends the digits. False unless a separator stands before every three of them, or nowhere.
fn append_ungrouped(digits: &StringBuilder, whole: String, separator: u8?) bool {
    const is_grouped = separator != null and whole.contains(separator.value)
    for at in 0..whole.len {
        if is_grouped and (whole.len - at) % 4 == 0 {
            if (at == 0 or whole[at] != separator) return false
        } else if is_digit(whole[at]) {
            digits.append_byte(whole[at])
        } else {
            return false
        }
    }
    return true
}
