// Characters, UTF-8, strings, builders and the conversion of numbers.

import std.char
import std.conv
import std.encoding.utf8
import std.io.fmt
import std.list
import std.string
import std.string_builder
import std.test

#foreign fn isalpha(c: i32) i32
#foreign fn isalnum(c: i32) i32
#foreign fn isdigit(c: i32) i32
#foreign fn isxdigit(c: i32) i32
#foreign fn isspace(c: i32) i32
#foreign fn isupper(c: i32) i32
#foreign fn islower(c: i32) i32
#foreign fn tolower(c: i32) i32
#foreign fn toupper(c: i32) i32

fn check(made: OwnedString, wanted: String) {
    assert_eq(made.as_view(), wanted, wanted)
    assert_eq((made.ptr + made.len).*, 0, "a zero byte follows")
    made.deinit()
}

fn check(sb: &StringBuilder, wanted: String) {
    check(sb.to_string(), wanted)
}

fn check(pieces: List(String), wanted: String[]) {
    assert_seq_eq(pieces.as_slice(), wanted, "the pieces")
    pieces.deinit()
}

fn check_spec(value: $T, spec: String, wanted: String) {
    let sb: StringBuilder
    sb.append(value, spec)
    sb.check(wanted)
}

fn check_integer(value: $T, decimal: String, hexadecimal: String) {
    let sb: StringBuilder
    sb.append(value)
    sb.check(decimal)
    check_spec(value, "", decimal)
    check_spec(value, "x", hexadecimal)
}

struct Point {
    x: i32
    y: i32
}

fn format(p: &Point, sb: &StringBuilder, spec: String) {
    sb.append(p.x, spec)
    sb.append(",")
    sb.append(p.y, spec)
}

enum Shape {
    Dot
    Line(Point, Point)
}

test "the classes and the case of every byte are those of ctype.h" {
    for code in 0..256i32 {
        const b = code as u8
        const c = code as char
        const wanted = [
            isalpha(code),
            isalnum(code),
            isdigit(code),
            isxdigit(code),
            isspace(code),
            isupper(code),
            islower(code),
        ]
        const of_byte = [
            is_alpha(b),
            is_alnum(b),
            is_digit(b),
            is_hex_digit(b),
            is_whitespace(b),
            is_upper(b),
            is_lower(b),
        ]
        const of_char = [
            is_alpha(c),
            is_alnum(c),
            is_digit(c),
            is_hex_digit(c),
            is_whitespace(c),
            is_upper(c),
            is_lower(c),
        ]
        for i in 0..wanted.len {
            assert_true(of_byte[i] == (wanted[i] != 0) and of_char[i] == of_byte[i], "a class")
        }
        assert_true(lower(b) == tolower(code) and lower(c) as i32 == tolower(code), "lower")
        assert_true(upper(b) == toupper(code) and upper(c) as i32 == toupper(code), "upper")
        assert_eq(digit_value(b).has_value, is_alnum(b), "which have a value")
    }
    assert_true(digit_value(b'7') == 7 and digit_value('Z') == 35, "values")
    assert_true(!is_digit('\u130') and digit_value('\u130') == null, "not only the low byte counts")
}

test "every scalar value survives encoding" {
    let bytes: [u8; 4]
    for code in 0..0x110000u32 / 7 {
        const c = (7 * code) as char
        const len = encode_char(c, bytes)
        const decoded = decode_char(bytes[..len])
        const wanted = if c >= 0xd800 and c <= 0xdfff { '\uFFFD' } else { c }
        assert_true(decoded.0 == wanted and decoded.1 == len and len == char_len(c), "round trip")
    }
    assert_eq(bytes[..encode_char(0x110000 as char, bytes)] as String, "\uFFFD", "too large")
    assert_eq(bytes[..encode_char('\u10FFFF', bytes)] as String, "\u10FFFF", "the last")
}

test "the second byte is limited as in Unicode's table 3-7" {
    for first in 0x80..0x100u32 {
        const low: u32 = if first == 0xe0 { 0xa0 } else if first == 0xf0 { 0x90 } else { 0x80 }
        const high: u32 = if first == 0xed { 0x9f } else if first == 0xf4 { 0x8f } else { 0xbf }
        const len: usize = if first < 0xe0 { 2 } else if first < 0xf0 { 3 } else { 4 }
        for second in 0..0x100u32 {
            const bytes: [u8; 4] = [first as u8, second as u8, 0x80, 0xbf]
            const is_valid = first >= 0xc2 and first <= 0xf4 and second >= low and second <= high
            assert_eq(is_valid_utf8(bytes[..len]), is_valid, "validity")
            assert_eq(decode_char(bytes).1, if is_valid { len } else { 1 }, "length")
            assert_true(from_utf8(bytes[..len - 1]) == null, "cut off")
        }
    }
    assert_true(from_utf8("añ€😀") == "añ€😀", "valid text")
}

test "a bad byte is found at every place in a run of ASCII" {
    for at in 0..40usize {
        let bytes = [b'a'; 40]
        assert_true(is_valid_utf8(bytes[at..]), "plain")
        bytes[at] = 0x80
        assert_false(is_valid_utf8(bytes), "damaged")
    }
}

test "searching" {
    const s = "añb añb"
    assert_true(s.find("b") == 3 and s.find(b'b') == 3 and s.find('ñ') == 1, "find")
    assert_true(s.rfind("añ") == 5 and s.rfind(b'a') == 5 and s.rfind('ñ') == 6, "rfind")
    assert_true(s.find("") == 0 and s.rfind("") == s.len and s.find("x") == null, "edges")
    assert_true(s.count("añ") == 2 and s.count(b' ') == 1 and s.count('ñ') == 2, "count")
    assert_true(s.contains("b a") and s.contains(b'a') and !s.contains('é'), "contains")
    assert_true(s.starts_with("añ") and s.ends_with("ñb") and !"a".ends_with("ba"), "ends")
    assert_true(s.strip_prefix("añb") == " añb" and s.strip_suffix("x") == null, "strip")
    assert_true(!s.is_ascii() and "ab".is_ascii() and "aB".eq_ignore_ascii_case("Ab"), "ASCII")
    let long = "ab".repeat(3000)
    defer long.deinit()
    assert_true(long.as_view().find(long.as_view()[1..]) == 1, "a long needle")
}

test "rfind finds the last match wherever it is" {
    let text: [u8; 300]
    for start in 3..text.len - 1 {
        text.fill(b'a')
        text[start + 1] = b'b'
        text[start / 2 + 1] = b'b'
        assert_eq((text as String).rfind("ab"), start, "the later of two")
        assert_eq((text as String).rfind("abbb"), null, "none")
        assert_eq((text as String)[..start / 2 + 1].rfind("aa"), checked_sub(start / 2, 1), "a run")
    }
}

test "trimming and splitting" {
    assert_true(" \t a b\r\n".trim() == "a b" and "  ".trim() == "", "trim")
    assert_true(" a ".trim_start() == "a " and " a ".trim_end() == " a", "one end")
    check("a,,b,".split(b','), ["a", "", "b", ""])
    check("a,b,c".split(b',', 1), ["a", "b,c"])
    check("a->b".split("->"), ["a", "b"])
    check("a->b".split("->", 0), ["a->b"])
    check("a→b→c".split('→'), ["a", "b", "c"])
    check("a→b→c".split('→', 1), ["a", "b→c"])
    check(" a \t b\n".split_whitespace(), ["a", "b"])
    assert_true("abc".split_at(1).0 == "a" and "abc".split_at(1).1 == "bc", "split_at")
    assert_true("k=v=w".partition(b'=').1 == "v=w" and "k".partition(b'=').0 == "k", "partition")
    let found: List(String)
    for line in "a\r\n\nb\rc\nlast".lines() {
        found.push(line)
    }
    check(found, ["a", "", "b\rc", "last"])
}

test "bytes and characters" {
    let sb: StringBuilder
    for byte in "añ".bytes() {
        sb.append(byte, "x")
    }
    for c in "ñ€"[1..].chars() {
        sb.append(c)
    }
    sb.check("61c3b1\uFFFD€")
    assert_true("añ€".char_count() == 3 and "añ€".char_at(2) == '€', "counting characters")
    assert_true("añ€".char_at(3) == null, "past the end")
}

test "owned strings" {
    let a = from_view("pier", &test_allocator)
    let b = from_view("pier")
    assert_true(a == b and a == "pier" and "pier" == a and a != "pie" and a <= b, "comparison")
    assert_eq(hash(a), hash("pier"), "hash")
    b.deinit()
    a.deinit()
    a.deinit()
    check(a, "")
    assert_eq(check_leaks(), 0, "leaks")
}

test "new text from old" {
    check(concat("a", "b"), "ab")
    check("a.b.c".replace(".", "::"), "a::b::c")
    check("ab".repeat(3), "ababab")
    check("Ñandú A".to_lower(), "Ñandú a")
    check("ñandú".to_upper(), "ñANDú")
    check("hELLO wORLD".capitalize(), "Hello world")
    check("the naïve wAY".title_case(), "The Naïve Way")
    check("parseHTTPHead v2-x".snake_case(), "parse_http_head_v2_x")
    check("_max_line LEN".camel_case(), "maxLineLen")
    check(" Hello, World! ".slugify(), "hello-world")
    check("ñ".pad_start(3), "  ñ")
    check("7".pad_start(3, '0'), "007")
    check("ñ".pad_end(3), "ñ  ")
    check("long".pad_end(3, '.'), "long")
    check("a".center(4), " a  ")
    check("ab".center(5, '·'), "··ab·")
}

test "integers of every type, at their limits" {
    check_integer(I8_MIN, "-128", "80")
    check_integer(-2i16, "-2", "fffe")
    check_integer(I32_MIN, "-2147483648", "80000000")
    check_integer(I64_MIN, "-9223372036854775808", "8000000000000000")
    check_integer(-1isize, "-1", "ffffffffffffffff")
    check_integer(U8_MAX, "255", "ff")
    check_integer(0u16, "0", "0")
    check_integer(U32_MAX, "4294967295", "ffffffff")
    check_integer(U64_MAX, "18446744073709551615", "ffffffffffffffff")
    check_integer(1000usize, "1000", "3e8")
}

test "specs" {
    check_spec(255, "X", "FF")
    check_spec(8, "o", "10")
    check_spec(5, "08b", "00000101")
    check_spec(-5, "05", "-0005")
    check_spec(-5, "→^5", "→-5→→")
    check_spec(42, "5q", "42")
    check_spec(42, "99999999999999999999", "42")
    check_spec("ab", "4", "ab  ")
    check_spec('ñ', ">3", "  ñ")
    check_spec(true, ".<6", "true..")
    check_spec(Point { x = 10, y = 11 }, "x", "a,b")
    let owned = from_view("ab")
    defer owned.deinit()
    check_spec(owned, ">3", " ab")
    let other: StringBuilder
    check_spec(other, "-^2", "--")
    const none: i32? = null
    check_spec(none, "", "null")
    check_spec("ab".find(b'b'), "02", "01")
}

test "appending" {
    let sb = string_builder(&test_allocator)
    let owned = from_view("c")
    defer owned.deinit()
    sb.append_byte(b'a')
    sb.append_bytes("b")
    sb.append(owned)
    sb.append(false)
    sb.append(Point { x = 1, y = 2 })
    sb.check("abcfalse1,2")
    sb.append_replaced("ab", "", "-")
    sb.append_joined(["x", "y"], ", ")
    sb.append_repeated("!", 2)
    sb.append_reversed("añ€")
    sb.check("-a-b-x, y!!€ña")
    let numbers = list([1, 2])
    defer numbers.deinit()
    sb.append_joined(numbers, "+")
    sb.append_padded("a", 4, '^', '*')
    sb.append_lower_ascii("AÉ")
    sb.append_upper_ascii("aé")
    sb.writer().write_int(-7)
    sb.check("1+2*a**aÉAé-7")
    assert_eq(check_leaks(), 0, "leaks")
}

test "a builder appends its own text while it grows" {
    let sb = string_builder(2, &test_allocator)
    sb.append("ab")
    for _ in 0..4 {
        sb.append(sb.as_view())
    }
    assert_eq(sb.as_view().count("ab"), 16, "copies")
    sb.deinit()
    assert_eq(check_leaks(), 0, "leaks")
}

// It is full, so the next byte moves its text.
fn full_builder() StringBuilder {
    let sb = string_builder(2, &test_allocator)
    sb.append("aB")
    return sb
}

fn assert_built(sb: &StringBuilder, expected: String) {
    let text = sb.to_string()
    defer text.deinit()
    assert_eq(text.as_view(), expected, "the text")
    assert_true(text.len() == expected.len and sb.len() == 0, "the lengths")
}

test "a builder transforms its own text while it grows" {
    let sb = full_builder()
    sb.append_repeated(sb.as_view(), 2)
    assert_built(&sb, "aBaBaB")
    sb = full_builder()
    sb.append_reversed(sb.as_view())
    assert_built(&sb, "aBBa")
    sb = full_builder()
    sb.append_lower_ascii(sb.as_view())
    assert_built(&sb, "aBab")
    sb = full_builder()
    sb.append_upper_ascii(sb.as_view())
    assert_built(&sb, "aBAB")
    sb = full_builder()
    sb.append(sb.as_view(), "é^4")
    assert_built(&sb, "aBéaBé")
    sb = full_builder()
    sb.append_replaced(sb.as_view(), "a", sb.as_view())
    assert_built(&sb, "aBaBB")
}

test "a builder's memory" {
    let sb = string_builder()
    assert_eq(sb.cap, 0, "nothing at first")
    sb.append(1)
    assert_eq(sb.cap, 16, "then 16 bytes")
    sb.ensure_capacity(17)
    assert_eq(sb.cap, 32, "then double")
    sb.unwritten_buf()[0] = b'2'
    sb.commit(1)
    sb.truncate(5)
    check(sb.to_string(&test_allocator), "12")
    sb = string_builder(5)
    sb.append("abcde")
    sb.truncate(2)
    assert_eq(sb.as_view(), "ab", "truncated")
    sb.clear()
    assert_true(sb.len == 0 and sb.cap == 5, "cleared")
    sb.deinit()

    let storage: [u8; 64]
    let fixed = fixed_buffer_allocator(storage)
    const allocator = fixed.allocator()
    sb = string_builder_with_capacity_and_allocator(0, &allocator)
    sb.append(I64_MIN)
    sb.check("-9223372036854775808")
    assert_eq(string_builder_with_capacity(0, null).cap + check_leaks(), 0, "nothing is held")
}

test "a builder needs no spare room in a fixed buffer" {
    let buffer: [u8; 19]
    for start in 0..2 {
        let state = fixed_buffer_allocator(buffer[start..start + 17])
        const fixed = state.allocator()
        let sb = string_builder(&fixed)
        sb.append("oak")
        assert_true(fixed.alloc(1, 1) != null or state.offset == 17, "the buffer is full")
        assert_eq(sb.to_string().as_view(), "oak", "the text")
    }
}

test "patterns" {
    let sb: StringBuilder
    sb.append_fmt("{{{}}} ", "a")
    sb.append_fmt("{:x}{:>3} ", 255, 'c')
    sb.append_fmt("{}{}{} ", 1, 2, true)
    sb.append_fmt("{}{}{}{} ", 1, 2, 3, 4)
    sb.append_fmt("{}{}{}{}{} ", 1, 2, 3, 4, 5)
    sb.append_fmt("{}{}{}{}{}{:02}", 1, 2, 3, 4, 5, Point { x = 6, y = 7 })
    sb.check("{a} ff  c 12true 1234 12345 1234506,07")
}

test "append_debug shows any value" {
    let sb: StringBuilder
    const p = Point { x = 1, y = -2 }
    let names = list([from_view("a\n")])
    sb.append_debug([Shape.Dot, Shape.Line(p, p)][..])
    sb.check("[Dot, Line(Point { x = 1, y = -2 }, Point { x = 1, y = -2 })]")
    sb.append_debug((-1i16, 2u16, -3isize))
    sb.check("(-1, 2, -3)")
    sb.append_debug((names, 'c', string_builder()))
    sb.check("([\"a\\n\"], 'c', \"\")")
    names[0].deinit()
    names.deinit()
}

fn check_parsed(parsed: Result(($T, usize), ConvError), value: T, used: usize) {
    assert_eq(parsed.unwrap().0, value, "the value")
    assert_eq(parsed.unwrap().1, used, "the bytes used")
}

fn check_fails(result: Result($T, ConvError), error: ConvError) {
    assert_eq(result.unwrap_err(), error, error.message())
}

test "parsing integers" {
    check_parsed(parse_i8("-128,"), -128, 4)
    check_parsed(parse_i16("+32767"), 32767, 6)
    check_parsed(parse_i32("-7fg", 16), -127, 3)
    check_parsed(parse_i64("-9223372036854775808"), I64_MIN, 20)
    check_parsed(parse_isize("007"), 7, 3)
    check_parsed(parse_u8("255 "), 255, 3)
    check_parsed(parse_u16("65535"), 65535, 5)
    check_parsed(parse_u32("Zz", 36), 1295, 2)
    check_parsed(parse_u64("18446744073709551615"), U64_MAX, 20)
    check_parsed(parse_usize("1_000"), 1, 1)
    check_parsed(parse_bool("falsehood"), false, 5)
    check_fails(parse_i32("2147483648"), ConvError.Overflow)
    check_fails(parse_u32("-1"), ConvError.InvalidInput)
    check_fails(parse_i64("-"), ConvError.InvalidInput)
    check_fails(parse_i64("1", 37), ConvError.InvalidBase)
    assert_true(to_i64("-12").ok() == -12 and to_u64("12").ok() == 12, "whole strings")
    let words = "1 -2".split_whitespace()
    defer words.deinit()
    let numbers = words.map(to_i64)
    defer numbers.deinit()
    assert_eq(numbers[1].unwrap(), -2, "as a function of text")
    assert_true(to_bool("true").unwrap(), "a whole bool")
    check_fails(to_i64("12 "), ConvError.InvalidInput)
    check_fails(to_u64(""), ConvError.InvalidInput)
    check_fails(to_bool("trueish"), ConvError.InvalidInput)
}

test "formatting into a buffer" {
    let buf: [u8; 8]
    assert_eq(buf[..format_i64(-42, buf).unwrap()] as String, "-42", "decimal")
    assert_eq(buf[..format_i64(-255, buf, 16).unwrap()] as String, "-ff", "hexadecimal")
    assert_eq(buf[..format_u64(12345678, buf).unwrap()] as String, "12345678", "a full buffer")
    assert_eq(buf[..format_bool(false, buf).unwrap()] as String, "false", "a bool")
    check_fails(format_u64(256, buf, 2), ConvError.BufferTooSmall)
    check_fails(format_u64(1, buf, 1), ConvError.InvalidBase)
    check_fails(format_bool(true, buf[..3]), ConvError.BufferTooSmall)
    check(to_string(-5), "-5")
    check(to_string(U64_MAX), "18446744073709551615")
    check(to_string(I64_MIN, &test_allocator), "-9223372036854775808")
    assert_eq(check_leaks(), 0, "leaks")
}

test "fixed point" {
    let buf: [u8; 8]
    assert_true(
        parse_decimal("-1.5", 2).ok() == -150 and parse_decimal(".250", 2).ok() == 25,
        "read",
    )
    check_fails(parse_decimal("1.234", 2), ConvError.InvalidInput)
    check_fails(parse_decimal(".", 2), ConvError.InvalidInput)
    check_fails(parse_decimal("1", 19), ConvError.Overflow)
    assert_eq(buf[..format_decimal(-5, 2, buf).unwrap()] as String, "-0.05", "written")
    check_fails(format_decimal(12345678, 2, buf), ConvError.BufferTooSmall)
}
