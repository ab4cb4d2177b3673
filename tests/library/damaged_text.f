// Whatever reads text meets seeded damage to a good sample. It must never panic or leak, and what
// it accepts must survive being written and read again.

import std.conv
import std.datetime
import std.encoding.base64
import std.encoding.csv
import std.encoding.hex
import std.encoding.json
import std.encoding.url
import std.io
import std.io.fs
import std.path
import std.random
import std.terminal
import std.test

const ROUNDS = 3000

// `read` tells whether it accepted the text. Both answers must occur, or the damage proves nothing.
fn survives_damage(sample: String, read: fn(String) bool) {
    let dice = random(sample.len)
    let accepted = 0
    for _ in 0..ROUNDS {
        let text = damaged(sample, &dice)
        accepted += read(text.as_view()) as i32
        text.deinit()
    }
    assert_true(accepted > 0 and accepted < ROUNDS, sample)
}

// The sample with a few bytes dropped, replaced or repeated from elsewhere, and at times cut off.
fn damaged(sample: String, dice: &Random) OwnedString {
    let text: StringBuilder
    for byte in sample {
        const roll = dice.next_urange(0, sample.len)
        if roll == 0 {
            text.append_byte(dice.next_u8())
        } else if roll == 1 {
            text.append_byte(sample[dice.next_urange(0, sample.len)])
            text.append_byte(byte)
        } else if roll != 2 {
            text.append_byte(byte)
        }
    }
    text.truncate(dice.next_urange(0, 4 * sample.len))
    return text.to_string()
}

fn reads_json(text: String) bool {
    let value = parse(text).ok() ?? {
        assert_true(json_error_offset(text).value <= text.len, text)
        return false
    }
    defer value.deinit()
    let written = stringify(value)
    defer written.deinit()
    let again = parse(written.as_view()).unwrap()
    defer again.deinit()
    let rewritten = stringify(again)
    defer rewritten.deinit()
    assert_eq(rewritten, written, text)
    return true
}

test "JSON" {
    const sample =
        "{\"a\": [1, -2.5e+3, true, null], \"a\\n\": {\"é\": \"\\ud83d\\ude00\"}, \"a\": {}}"
    survives_damage(sample, reads_json)
}

fn reads_csv(text: String) bool {
    const options = CsvOptions { delimiter = b',', quote = b'"', has_headers = false }
    let table = parse_csv(text, options).ok() ?? {
        assert_true(csv_error_line(text, options).value <= text.len, text)
        return false
    }
    defer table.deinit()
    let written: StringBuilder
    defer written.deinit()
    let out = written.writer()
    for row in table.rows {
        out.write_record(row.fields)
    }
    let again = parse_csv(written.as_view(), options).unwrap()
    defer again.deinit()
    assert_eq(again.row_count(), table.row_count(), text)
    for index in 0..table.row_count() {
        assert_seq_eq(again.rows[index].fields, table.rows[index].fields, text)
    }
    return true
}

test "CSV" {
    survives_damage("\uFEFFa,\"b\"\r\n\"1,\"\"2\"\"\n3\",\n\n,\"\"\r", reads_csv)
}

fn reads_url(text: String) bool {
    const url = parse_url(text).ok() ?? { return false }
    let query = parse_query(url.query ?? "").unwrap()
    query.deinit()
    let resolved = resolve_url("http://a/b/c", text).unwrap()
    defer resolved.deinit()
    assert_eq(parse_url(resolved.as_view()).unwrap().host, url.host, text)
    return true
}

test "URLs" {
    survives_damage("http://u:p@[::1]:80/a/.././/%41?x=%20&y#f", reads_url)
}

fn reads_date(text: String) bool {
    const moment = parse_iso(text).ok() ?? { return false }
    let written = moment.to_iso()
    defer written.deinit()
    assert_eq(parse_iso(written.as_view()).unwrap(), moment, text)
    return true
}

fn reads_date_pattern(text: String) bool {
    let written = from_unix(0).format_time(text)
    defer written.deinit()
    return written.as_view().contains("1970")
}

test "dates and their patterns" {
    survives_damage("2024-02-29T23:59:59.123456789-11:30", reads_date)
    survives_damage("%Y%%%c%V%z%", reads_date_pattern)
}

fn reads_base64(text: String) bool {
    let data = base64_decode(text).ok() ?? { return false }
    defer data.deinit()
    let written = base64_encode(data.as_view())
    defer written.deinit()
    assert_eq(written.as_view(), text, "only one text stands for the data")
    return true
}

fn reads_hex(text: String) bool {
    let data = hex_decode(text).ok() ?? { return false }
    defer data.deinit()
    let written = hex_encode(data.as_view())
    defer written.deinit()
    assert_true(written.as_view().eq_ignore_ascii_case(text), text)
    return true
}

test "base 64 and hexadecimal" {
    survives_damage("Zm9v+/9vYg==", reads_base64)
    survives_damage("00fFa91B", reads_hex)
}

fn reads_decimal(text: String) bool {
    const value = parse_decimal(text, 3).ok() ?? { return false }
    let buf: [u8; 24]
    const written = buf[..format_decimal(value, 3, buf).unwrap()]
    assert_eq(parse_decimal(written, 3).unwrap(), value, text)
    return true
}

test "numbers" {
    survives_damage("-9223372036854775.8080", reads_decimal)
}

fn reads_glob(text: String) bool {
    return match_glob(text, "a/b/ñ]x.f")
}

fn reads_path(text: String) bool {
    let given = path(text)
    defer given.deinit()
    let once = given.normalize()
    defer once.deinit()
    let twice = once.normalize()
    defer twice.deinit()
    assert_eq(twice, once, text)
    assert_true((given.parent() ?? "").len <= text.len, text)
    given.with_extension("x").deinit()
    return given.extension() != null
}

test "globs and paths" {
    survives_damage("a/**/[!a-c][]]*?.f", reads_glob)
    survives_damage("//a/./../../..b//.c.d/", reads_path)
}

fn reads_text(text: String) bool {
    let names = [text.snake_case(), text.camel_case(), text.slugify(), text.title_case()]
    for name in names {
        name.deinit()
    }
    assert_true(display_width(text) <= 2 * text.char_count(), text)
    return is_valid_utf8(text)
}

test "text that may not be UTF-8" {
    survives_damage("aB_\u1b[1mñ日本😀 HTTPx\u1b", reads_text)
}
