// JSON, CSV, URLs, base 64, hexadecimal, binary integers and dates.

import std.conv
import std.datetime
import std.encoding.base64
import std.encoding.binary
import std.encoding.csv
import std.encoding.hex
import std.encoding.json
import std.encoding.url
import std.env
import std.io
import std.string_reader
import std.test
import std.thread
import std.time

fn check(made: OwnedString, wanted: String) {
    assert_eq(made.as_view(), wanted, wanted)
    made.deinit()
}

fn check(sb: &StringBuilder, wanted: String) {
    check(sb.to_string(), wanted)
}

fn check_fails(result: Result($T, $E), error: E) {
    assert_eq(result.unwrap_err(), error, error.message())
}

fn check_json(text: String, wanted: String) {
    let value = parse(text, &test_allocator).unwrap()
    check(stringify(value), wanted)
    value.deinit()
    value = parse(text).unwrap()
    check(stringify(value), wanted)
    value.deinit()
    assert_true(json_error_offset(text) == null and check_leaks() == 0, "valid, and no leak")
}

fn check_json_fails(text: String, error: JsonError, offset: usize) {
    check_fails(parse(text, &test_allocator), error)
    assert_eq(json_error_offset(text).value, offset, text)
    assert_eq(check_leaks(), 0, "leaks")
}

test "JSON as people save it" {
    check_json(
        "\uFEFF {\"b\": [1.50e+3, -0, true],\r\n\"a\": null}\r\n",
        "{\"a\":null,\"b\":[1.50e+3,-0,true]}",
    )
    check_json("{\"k\": [\"lost\"], \"k\": false}", "{\"k\":false}")
    check_json("\"\\ud83d\\ude00 \\u00e9é \\/\\b\\u0000\"", "\"😀 éé /\\b\\u0000\"")
}

test "malformed JSON has an error and an offset" {
    check_json_fails("", JsonError.UnexpectedEnd, 0)
    check_json_fails("{\"a\": [\"b\", {\"c\": tru", JsonError.UnexpectedEnd, 21)
    check_json_fails("[\"a\",]", JsonError.UnexpectedChar, 5)
    check_json_fails("\"a\nb\"", JsonError.UnexpectedChar, 2)
    check_json_fails("[01]", JsonError.InvalidNumber, 2)
    check_json_fails("1.", JsonError.InvalidNumber, 2)
    check_json_fails("\"\\x\"", JsonError.InvalidEscape, 2)
    check_json_fails("\"\\ud83d\\u0041\"", JsonError.InvalidUnicode, 1)
    check_json_fails("\"é"[..2], JsonError.InvalidUnicode, 1)
    check_json_fails("[] \0", JsonError.TrailingContent, 3)
}

test "JSON nests 512 deep" {
    let text: StringBuilder
    defer text.deinit()
    text.append_repeated("[", 513)
    text.append_repeated("]", 513)
    const deepest = text.as_view()[1..1025]
    check_json(deepest, deepest)
    check_json_fails(text.as_view(), JsonError.MaxDepthExceeded, 512)
}

test "building and writing JSON" {
    let root = json_object()
    defer root.deinit()
    const members = root.as_object().value
    members.json_set("list", json_string("replaced"))
    members.json_set("list", json_array())
    members.json_set("empty", json_object())
    const items = members.json_get("list").value.as_array().value
    items.push(json_number(I64_MIN))
    items.push(json_string("é\t"[1..]))
    members.json_set("on", json_null())
    members.json_get_ref("on").value.* = json_bool(true)
    assert_true(members.json_contains("on") and !members.json_contains("off"), "contains")

    const compact = "{\"empty\":{},\"list\":[-9223372036854775808,\"\uFFFD\\t\"],\"on\":true}"
    check(stringify(&root), compact)
    let sb: StringBuilder
    let w = sb.writer()
    stringify(&root, &w)
    sb.check(compact)
    sb.append_debug(root)
    sb.check(compact)
    items.pop().value.deinit()
    stringify_pretty(&root, &w)
    sb.check(
        "{\n  \"empty\": {},\n  \"list\": [\n    -9223372036854775808\n  ],\n  \"on\": true\n}",
    )
    stringify_pretty(members.json_get("list").value, &w)
    stringify_pretty(members.json_get_ref("list").value, &w, 1)
    sb.check("[\n  -9223372036854775808\n][\n -9223372036854775808\n]")
}

fn parsed_records(count: i32) JsonValue {
    let text: StringBuilder
    defer text.deinit()
    for id in 0..count {
        text.append(if id == 0 { "[" } else { "," })
        text.append_fmt("{{\"id\": {}, \"tags\": [\"a\"], \"note\": \"", id)
        text.append_repeated("n", (id * 7 % 1100) as usize)
        text.append("\"}")
    }
    text.append("]")
    return parse(text.as_view()).unwrap()
}

test "a part of a parsed tree outlives the rest, and can still change" {
    let root = parsed_records(300)
    let kept = root.as_array().value.swap_remove(150)
    defer kept.deinit()
    root.deinit()

    const members = kept.as_object().value
    members.remove("note").value.deinit()
    const tags = members.json_get("tags").value.as_array().value
    for number in 0..100i64 {
        tags.push(json_number(number))
        let name = to_string(number)
        members.json_set(name.as_view(), json_bool(true))
        name.deinit()
    }
    assert_true(kept.json_pointer("/id").value.as_number() == 150, "what was parsed")
    assert_true(kept.json_pointer("/tags/0").value.as_string() == "a", "what has moved")
    assert_true(tags[100].as_number() == 99 and members.len() == 102, "what was added")

    const aligned = or_global(tags.allocator).alloc(3, 256).value
    assert_eq(aligned.ptr as usize % 256, 0, "its allocator serves anyone")
    or_global(tags.allocator).free(aligned)
}

fn free_every_other(items: JsonValue[]) usize {
    let total: usize = 0
    for pair in items.chunks(2) {
        total += pair[0].json_pointer("/note").value.as_string().value.len
        pair[0].deinit()
    }
    return total
}

test "threads free the parts of one parsed tree" {
    let root = parsed_records(1000)
    defer root.deinit()
    const items = root.as_array().value.as_slice()
    const other = spawn_thread(items[1..], free_every_other).unwrap()
    const found = free_every_other(items) + other.join()
    let wanted: usize = 0
    for id in 0..items.len {
        wanted += id * 7 % 1100
    }
    assert_eq(found, wanted, "the bytes of the notes")
}

test "the kinds of JSON values" {
    let input = mem_reader("[null, false, 7, 7.0, 9223372036854775808, \"s\", {}]")
    let root = parse(&input).unwrap()
    defer root.deinit()
    const v = root.as_array().value.as_slice()
    assert_true(root.is_array() and v[0].is_null() and v[1].is_bool() and v[6].is_object(), "kinds")
    assert_true(v[3].is_number() and v[5].is_string() and !v[5].is_number(), "more kinds")
    assert_true(
        v[1].as_bool() == false and v[2].as_number() == 7 and v[5].as_string() == "s",
        "values",
    )
    assert_true(v[3].as_number() == null and v[4].as_number() == null, "not an i64")
    assert_true(v[4].number_text() == "9223372036854775808" and v[0].as_bool() == null, "text")
}

test "the pointers of RFC 6901" {
    let root = parse("{\"foo\": [\"bar\", 9], \"\": 0, \"a/b\": 1, \" \": 7, \"m~n\": 8}").unwrap()
    defer root.deinit()
    for pair in [("/foo/1", 9), ("/", 0), ("/a~1b", 1), ("/ ", 7), ("/m~0n", 8)] {
        assert_true(json_pointer(&root, pair.0).value.as_number() == pair.1 as i64, pair.0)
    }
    assert_true(root.json_pointer("").value.is_object(), "the whole document")
    for pointer in ["foo", "/foo/2", "/foo/01", "/foo/-", "/foo/+1", "/foo/0/x", "/m~n", "/m~"] {
        assert_true(root.json_pointer(pointer) == null, pointer)
    }
}

test "CSV as spreadsheets save it, through buffers of any size" {
    const text = "\uFEFF\"id\",note\r\n\r\n1,\"a, \"\"b\"\"\r\nc\"\r\n,\n2,5\" nail\r3"
    let storage: [u8; 9]
    for size in 0..storage.len {
        let source = mem_reader(text)
        let buffered = source.reader(storage[..size])
        let input = reader(ReadFn { ctx = &buffered as &u8, read = read_one_byte }, storage[..0])
        let records = csv_records(if size % 2 == 0 { &input } else { &buffered })
        defer records.deinit()
        assert_seq_eq(records.headers(), ["id", "note"], "the headers")
        let seen: StringBuilder
        for record in records {
            seen.append_fmt(
                "{}:{}:{}|{} ",
                record.line,
                record.field_count(),
                record.get(0),
                record.get("note"),
            )
        }
        seen.check("3:2:1|a, \"b\"\r\nc 5:2:| 6:2:2|5\" nail 7:1:3|null ")
        assert_true(records.err() == null and records.err_line() == null, "no error")
    }
}

fn read_one_byte(source: &u8, buf: u8[]) usize {
    return (source as &Reader).read(buf[..1])
}

test "CSV records larger than the buffer" {
    let text: StringBuilder
    defer text.deinit()
    for _ in 0..3 {
        text.append("first,\"")
        text.append_repeated("a\"\"", 50_000)
        text.append("\",")
        text.append_repeated("b", 150_000)
        text.append("\n")
    }
    let table = parse_csv(text.as_view()).unwrap()
    defer table.deinit()
    assert_eq(table.row_count(), 2, "rows")
    for row in table.rows {
        const is_whole = row.fields[1].count("a\"") == 50_000
            and row.fields[2].count(b'b') == 150_000
        assert_true(row.fields[0] == "first" and is_whole, "the fields")
    }
}

test "malformed CSV has an error and a line" {
    check_fails(parse_csv("a\n\"open\n\n"), CsvError.UnexpectedEnd)
    check_fails(parse_csv("a\n\"b\"c"), CsvError.InvalidQuoting)
    check_fails(parse_csv("a, \"b, c\""), CsvError.InvalidQuoting)
    assert_true(
        csv_error_line("a\n\"open\n\n") == 2 and csv_error_line("a\n\"b\nc\"d") == 3,
        "lines",
    )
    assert_true(csv_error_line("a,b") == null, "none")
    const utf16: [u8; 6] = [0xff, 0xfe, b'a', 0, b',', 0]
    check_fails(parse_csv(utf16 as String), CsvError.IOError)
    let input = mem_reader("a\n1\n\"2\"3\n")
    let stream = csv_records(&input)
    defer stream.deinit()
    check_fails(stream.to_table(), CsvError.InvalidQuoting)
    assert_true(stream.err_line() == 3, "the line in a stream")
    let folder = open_file("/", FileMode.Read).unwrap()
    defer folder.close_file()
    check_fails(read_csv(&folder, csv_options()), CsvError.IOError)
}

test "CSV tables" {
    let input = mem_reader("a,b,c\n1,2,3\n4,5\n")
    let table = csv_table(&input, &test_allocator).unwrap()
    let rows = table.select_rows(1, 2)
    let columns = table.select_columns(["c", "x", "a"])
    table.deinit()
    assert_true(rows.row_count() == 1 and rows.rows[0].get("b") == "5", "rows")
    assert_seq_eq(columns.headers.as_slice(), ["c", "a"], "the headers")
    assert_seq_eq(columns.rows[1].fields, ["", "4"], "a short row")
    rows.deinit()
    columns.deinit()
    assert_eq(check_leaks(), 0, "leaks")

    input = mem_reader("1;'2;3'")
    table = csv_table(&input, CsvOptions {
        delimiter = b';',
        quote = b'\'',
        has_headers = false,
    }).unwrap()
    assert_true(table.column_count() == 2 and table.rows[0].get(1) == "2;3", "other options")
    table.deinit()
    table = csv_table(&input).unwrap()
    assert_eq(table.column_count() + table.row_count(), 0, "no input")
    table.deinit()
}

test "writing CSV" {
    let sb: StringBuilder
    let w = sb.writer()
    w.write_record(["a", "b,c", "say \"hi\"", "", "x\ny"])
    w.write_record([""])
    sb.check("a,\"b,c\",\"say \"\"hi\"\"\",,\"x\ny\"\r\n\"\"\r\n")
}

test "the parts of a URL" {
    const text = "https://user:pw@[::1]:8080/a%20b?q=1#top"
    const url = parse_url(text).unwrap()
    assert_true(url.scheme == "https" and url.user_info == "user:pw" and url.host == "::1", "front")
    assert_true(url.port == 8080 and url.path == "/a%20b" and url.query == "q=1", "back")
    let sb: StringBuilder
    sb.append(url)
    sb.check(text)
    assert_true(parse_url("mailto:a@example.org").unwrap().authority == null, "no authority")
    check_fails(parse_url("example.org/a:b"), UrlError.InvalidScheme)
    check_fails(parse_url("http://a/b\r\nc"), UrlError.InvalidCharacter)
    check_fails(parse_url("http://a:65536"), UrlError.InvalidPort)
    check_fails(parse_url("http://a:+1"), UrlError.InvalidPort)
    check_fails(parse_url("http://[::1"), UrlError.InvalidHost)
    check_fails(parse_url("http://a\\@b"), UrlError.InvalidHost)
    check_fails(parse_url("http://a/%4"), UrlError.InvalidEscape)
}

test "percent-encoding and queries" {
    check(url_encode("a b+é/~"), "a%20b%2B%C3%A9%2F~")
    check(url_decode("a%20b+%c3%A9").unwrap(), "a b+é")
    check_fails(url_decode("%zz"), UrlError.InvalidEscape)
    let query = parse_query("a=1+2&&flag&a=3&%26=%3D=").unwrap()
    defer query.deinit()
    assert_true(
        query.params.len == 4 and query.get("a") == "1 2" and query.get("&") == "==",
        "values",
    )
    assert_true(query.get("flag") == "" and query.get("b") == null, "no value")
}

// Section 5.4 of RFC 3986: each reference, then what it means at `http://a/b/c/d;p?q`.
const REFERENCES: [String; 14] = [
    "g:h g:h g http://a/b/c/g ./g http://a/b/c/g",
    "g/ http://a/b/c/g/ /g http://a/g //g http://g",
    "?y http://a/b/c/d;p?y g?y http://a/b/c/g?y #s http://a/b/c/d;p?q#s",
    "g#s http://a/b/c/g#s g?y#s http://a/b/c/g?y#s ;x http://a/b/c/;x",
    "g;x http://a/b/c/g;x g;x?y#s http://a/b/c/g;x?y#s  http://a/b/c/d;p?q",
    ". http://a/b/c/ ./ http://a/b/c/ .. http://a/b/",
    "../ http://a/b/ ../g http://a/b/g ../.. http://a/",
    "../../ http://a/ ../../g http://a/g ../../../g http://a/g",
    "../../../../g http://a/g /./g http://a/g /../g http://a/g",
    "g. http://a/b/c/g. .g http://a/b/c/.g g.. http://a/b/c/g..",
    "..g http://a/b/c/..g ./../g http://a/b/g ./g/. http://a/b/c/g/",
    "g/./h http://a/b/c/g/h g/../h http://a/b/c/h g;x=1/./y http://a/b/c/g;x=1/y",
    "g;x=1/../y http://a/b/c/y g?y/./x http://a/b/c/g?y/./x g?y/../x http://a/b/c/g?y/../x",
    "g#s/./x http://a/b/c/g#s/./x g#s/../x http://a/b/c/g#s/../x http:g http:g",
]

test "the references of RFC 3986" {
    for row in REFERENCES {
        let words = row.split(b' ')
        defer words.deinit()
        for pair in words.as_slice().chunks(2) {
            check(resolve_url("http://a/b/c/d;p?q", pair[0]).unwrap(), pair[1])
        }
    }
    check(resolve_url("http://a", "g").unwrap(), "http://a/g")
}

test "the vectors of RFC 4648" {
    const encoded = ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"]
    for len in 0..encoded.len {
        check(base64_encode("foobar"[..len]), encoded[len])
        check(base64_decode(encoded[len]).unwrap(), "foobar"[..len])
        check(hex_encode("foobar"[..len]), "666f6f626172"[..2 * len])
        check(hex_decode("666F6F626172"[..2 * len]).unwrap(), "foobar"[..len])
    }
    check(base64url_encode("~~~???a"), "fn5-Pz8_YQ==")
    check(base64url_decode("fn5-Pz8_YQ").unwrap(), "~~~???a")
}

test "decoding is strict" {
    check_fails(base64_decode("Zg"), Base64Error.InvalidLength)
    check_fails(base64_decode("Zh=="), Base64Error.InvalidPadding)
    for text in ["Zg=a", "Z===", "====", "Zm9\n", "fn5-", "Zg==Zg=="] {
        check_fails(base64_decode(text), Base64Error.InvalidCharacter)
    }
    check_fails(base64url_decode("Zg="), Base64Error.InvalidCharacter)
    check_fails(hex_decode("abc"), HexError.InvalidLength)
    check_fails(hex_decode("0x"), HexError.InvalidCharacter)
}

test "binary integers" {
    let bytes: [u8; 9]
    put_be(bytes[1..], 0x0102030405060708u64)
    put_le(bytes, -2i8)
    assert_true(get_le(u16, bytes) == 0x01fe and get_be(i32, bytes) == -0x01fefdfd, "read")
    assert_true(
        get_be(i8, bytes) == -2 and get_le(u64, bytes[2..]) == null,
        "one byte, and too few",
    )
    let sb: StringBuilder
    defer sb.deinit()
    sb.append_le(-2i16)
    sb.append_be(1u32)
    check(hex_encode(sb.as_view()), "feff00000001")
}

fn check(t: DateTime, wanted: String) {
    check(t.to_iso(), wanted)
}

test "the examples of RFC 3339" {
    check(parse_iso("1985-04-12T23:20:50.52Z").unwrap(), "1985-04-12T23:20:50.520Z")
    const pacific = parse_iso("1996-12-19T16:39:57-08:00").unwrap()
    const utc = parse_iso("1996-12-20t00:39:57z").unwrap()
    assert_true(pacific == utc and hash(pacific) == hash(utc), "one moment")
    check(utc.with_offset(-8 * 3600), "1996-12-19T16:39:57-08:00")
    check(parse_iso("1990-12-31T23:59:60Z").unwrap(), "1990-12-31T23:59:59Z")
    check(parse_iso("1937-01-01T12:00:27.87+00:20").unwrap(), "1937-01-01T12:00:27.870+00:20")
    check(parse_iso("2024-02-29 08:30").unwrap(), "2024-02-29T08:30:00Z")
    for text in ["", "2024-1-05", "2024-01-05T", "2024-01-05T08:30:00.", "2024-01-05Z"] {
        check_fails(parse_iso(text), DateError.InvalidFormat)
    }
    for text in ["2023-02-29", "2024-13-01", "2024-01-05T24:00", "2024-01-05T08:30+24:00"] {
        check_fails(parse_iso(text), DateError.OutOfRange)
    }
}

test "the calendar" {
    const t = date_time(2024, 1, 31, 13, 14, 15).unwrap()
    assert_true(t.to_unix() == 1_706_706_855 and t.weekday() == Weekday.Wednesday, "a day")
    assert_true(is_leap_year(2000) and !is_leap_year(1900) and days_in_month(2024, 2) == 29, "leap")
    assert_eq(date(2024, 12, 31).unwrap().day_of_year(), 366, "the last day")
    check(t.add_months(1), "2024-02-29T13:14:15Z")
    check(t.add_months(-14), "2022-11-30T13:14:15Z")
    check(t.add_days(30).add_seconds(-16), "2024-03-01T13:13:59Z")
    check(t.start_of(TimeUnit.Week), "2024-01-29T00:00:00Z")
    check(t.end_of(TimeUnit.Year), "2024-12-31T23:59:59.999999999Z")
    const almost = t.end_of(TimeUnit.Second)
    assert_true(t < almost and diff_seconds(t.add_seconds(2), almost) == 1, "parts of a second")
    check(from_unix(I64_MIN).format_time("%V"), "04")
    check(date(2021, 1, 3).unwrap().format_time("%G %g %V"), "2020 20 53")
    check(date(2024, 12, 30).unwrap().format_time("%G %g %V"), "2025 25 01")
    check(t.format_time("%a %e %B, %I%p %Z, 100%% %q%"), "Wed 31 January, 01PM UTC, 100% %q%")
    for seconds in [I64_MIN, -1, I64_MAX] {
        assert_eq(from_unix(seconds).to_unix(), seconds, "every count of seconds is a date")
    }
}

test "the present" {
    set_env("TZ", "XXX-5:30").unwrap()
    const before = unix_seconds()
    const local = now_local()
    assert_eq(local.offset_seconds, 19_800, "the zone's offset")
    assert_true(before <= local.to_unix() and local <= now_utc(), "the same clock")
}
