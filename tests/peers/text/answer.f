// Answers the questions of `compare.py`. Each line of input is an operation and its arguments in
// hexadecimal, between spaces; each line of output is the answer in hexadecimal.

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
import std.io.fs
import std.path

fn main() {
    loop {
        let line = input() ?? { return }
        defer line.deinit()
        let words = line.as_view().split(b' ')
        defer words.deinit()
        let owned = decoded(words[1..])
        defer owned.deinit()
        let args: List(String)
        defer args.deinit()
        for text in owned {
            args.push(text.as_view())
        }
        let out: StringBuilder
        defer out.deinit()
        answer(words[0], args.as_slice(), &out)
        let encoded = hex_encode(out.as_view())
        defer encoded.deinit()
        println(encoded)
        for text in owned {
            text.deinit()
        }
    }
}

fn decoded(words: String[]) List(OwnedString) {
    let texts: List(OwnedString)
    for word in words {
        texts.push(hex_decode(word).unwrap())
    }
    return texts
}

fn answer(operation: String, a: String[], out: &StringBuilder) {
    if (operation == "search") return search(a[0], a[1], out)
    if (operation == "split") return split_up(a[0], a[1], number(a[2]) as usize, out)
    if (operation == "change") return change(a[0], a[1], a[2], number(a[3]) as usize, out)
    if (operation == "utf8") return out.append(is_valid_utf8(a[0]))
    if (operation == "spec") return out.append(number(a[0]), a[1])
    if (operation == "parse") return parse_all_types(a[0], number(a[1]) as u8, out)
    if (operation == "digits") return digits(number(a[0]), number(a[1]) as u8, out)
    if (operation == "decimal") return decimal(a[0], number(a[1]) as usize, out)
    if (operation == "path") return paths(a[0], a[1], out)
    if (operation == "match") return out.append(match_glob(a[0], a[1]))
    if (operation == "glob") return globbed(a[0], out)
    if (operation == "walk") return walked(a[0], out)
    if (operation == "getopt") return options(a, out)
    if (operation == "json") return json(a[0], out)
    if (operation == "read-csv") return rows(a[0], a[1][0], out)
    if (operation == "write-csv") return out.writer().write_record(a)
    if (operation == "encode") return encodings(a[0], out)
    if (operation == "resolve") return out.put(resolve_url(a[0], a[1]).unwrap())
    if (operation == "query") return query(a[0], out)
    if (operation == "binary") return binary(a[0], out)
    if (operation == "date") return dates(parse_iso(a[0]).unwrap(), number(a[1]), a[2], out)
    panic(operation)
}

fn number(text: String) i64 {
    return to_i64(text).unwrap()
}

// The parts of an answer each end in a bar.
fn put(out: &StringBuilder, value: $T) {
    out.append_fmt("{}|", value)
}

fn put(out: &StringBuilder, text: OwnedString) {
    out.put(text.as_view())
    text.deinit()
}

fn put(out: &StringBuilder, made: Path) {
    out.put(made.text)
}

fn put(out: &StringBuilder, pieces: List(String)) {
    out.put(pieces.len)
    for piece in pieces {
        out.put(piece)
    }
    pieces.deinit()
}

fn search(s: String, needle: String, out: &StringBuilder) {
    out.append_fmt("{}|{}|{}|", s.find(needle), s.rfind(needle), s.count(needle))
    out.append_fmt("{}|{}|{}|", s.contains(needle), s.starts_with(needle), s.ends_with(needle))
    out.put(s.strip_prefix(needle) ?? s)
    out.put(s.strip_suffix(needle) ?? s)
    out.put(s.eq_ignore_ascii_case(needle))
}

fn split_up(s: String, separator: String, max: usize, out: &StringBuilder) {
    out.put(s.split(separator))
    out.put(s.split(separator, max))
    out.put(s.split_whitespace())
    out.append_fmt("{}|{}|{}|", s.trim(), s.trim_start(), s.trim_end())
    out.append_fmt("{}|{}|", s.partition(separator[0]).0, s.partition(separator[0]).1)
}

fn change(s: String, from: String, to: String, n: usize, out: &StringBuilder) {
    const cased = [s.to_lower(), s.to_upper(), s.capitalize(), s.title_case()]
    const padded = [s.pad_start(n), s.pad_end(n), s.center(n, '*'), s.repeat(n)]
    for text in cased {
        out.put(text)
    }
    for text in padded {
        out.put(text)
    }
    out.put(s.replace(from, to))
}

fn put_parsed(out: &StringBuilder, parsed: Result(($T, usize), ConvError)) {
    out.put(parsed.ok()?._0)
}

fn parse_all_types(text: String, base: u8, out: &StringBuilder) {
    out.put_parsed(parse_i8(text, base))
    out.put_parsed(parse_i16(text, base))
    out.put_parsed(parse_i32(text, base))
    out.put_parsed(parse_i64(text, base))
    out.put_parsed(parse_isize(text, base))
    out.put_parsed(parse_u8(text, base))
    out.put_parsed(parse_u16(text, base))
    out.put_parsed(parse_u32(text, base))
    out.put_parsed(parse_u64(text, base))
    out.put_parsed(parse_usize(text, base))
}

fn digits(value: i64, base: u8, out: &StringBuilder) {
    let buf: [u8; 65]
    out.put(buf[..format_i64(value, buf, base).unwrap()] as String)
    out.put(buf[..format_u64(value as u64, buf, base).unwrap()] as String)
    out.put(value)
    out.put(value as u64)
}

fn decimal(text: String, scale: usize, out: &StringBuilder) {
    const value = parse_decimal(text, scale).ok() ?? { return out.put("null") }
    let buf: [u8; 32]
    out.put(value)
    out.put(buf[..format_decimal(value, scale, buf).unwrap()] as String)
}

fn paths(first: String, second: String, out: &StringBuilder) {
    let p = path(first)
    defer p.deinit()
    out.put(p.join(second))
    out.put(p.normalize())
    out.put(p.to_absolute().unwrap())
    out.put(p.extension())
}

fn globbed(pattern: String, out: &StringBuilder) {
    let found = glob(pattern).unwrap()
    defer found.deinit()
    for name in found {
        out.put(name)
    }
}

fn walked(root: String, out: &StringBuilder) {
    let walk = walk_dir(root).unwrap()
    defer walk.deinit()
    for entry in walk {
        out.append_fmt("{} {} {}\n", entry.path, entry.depth + 1, "fdl?"[entry.kind as i32] as char)
    }
}

fn options(args: String[], out: &StringBuilder) {
    let opts = getopts("a(all)bo(out):", args)
    for option in opts {
        option match {
            Opt(letter) => out.append_fmt("{}=|", letter as char),
            OptArg(letter, value) => out.append_fmt("{}={}|", letter as char, value),
            NonOpt(_) => return out.put(opts.rest_index() - 1),
            else => {
                out.clear()
                return out.put("error")
            }
        }
    }
    out.put(args.len)
}

fn json(text: String, out: &StringBuilder) {
    let value = parse(text).ok() ?? { return out.put("error") }
    defer value.deinit()
    out.put(stringify(value))
    let w = out.writer()
    stringify_pretty(value, &w, 3)
}

fn rows(text: String, delimiter: u8, out: &StringBuilder) {
    const options = CsvOptions { delimiter, quote = b'"', has_headers = false }
    let table = parse_csv(text, options).ok() ?? { return out.put("error") }
    defer table.deinit()
    for row in table.rows {
        out.put(list(row.fields))
    }
}

fn encodings(data: String, out: &StringBuilder) {
    const texts = [base64_encode(data), base64url_encode(data), url_encode(data)]
    out.put(base64_decode(texts[0].as_view()).unwrap())
    out.put(base64url_decode(texts[1].as_view()).unwrap())
    out.put(url_decode(texts[2].as_view()).unwrap())
    for text in texts {
        out.put(text)
    }
}

fn query(text: String, out: &StringBuilder) {
    let parsed = parse_query(text).unwrap()
    defer parsed.deinit()
    for param in parsed.params {
        out.append_fmt("{}|{}|", param.name, param.value)
    }
}

fn put_both_orders(out: &StringBuilder, type: Type($T), bytes: u8[]) {
    const value = get_le(type, bytes).value
    out.append_fmt("{}|{}|", value, get_be(type, bytes))
    out.append_le(value)
    out.append_be(value)
}

fn binary(bytes: u8[], out: &StringBuilder) {
    out.put_both_orders(i8, bytes)
    out.put_both_orders(u8, bytes)
    out.put_both_orders(i16, bytes)
    out.put_both_orders(u16, bytes)
    out.put_both_orders(i32, bytes)
    out.put_both_orders(u32, bytes)
    out.put_both_orders(i64, bytes)
    out.put_both_orders(u64, bytes)
    out.put_both_orders(isize, bytes)
    out.put_both_orders(usize, bytes)
}

fn dates(t: DateTime, step: i64, pattern: String, out: &StringBuilder) {
    out.put(t.to_unix())
    out.put(t.format_time(pattern))
    out.put(t.add_seconds(step * 1001))
    out.put(t.add_days(step))
    out.put(t.add_months(step))
    out.put(from_unix(t.to_unix()))
    out.put(t.start_of(TimeUnit.Week))
    out.put(t.end_of(TimeUnit.Month).format_time("%F %T.%f"))
}
