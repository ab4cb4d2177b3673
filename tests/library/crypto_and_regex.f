// Hashes, on the examples of their standards, and regular expressions.

import std.crypto
import std.regex

fn assert_text(actual: OwnedString, expected: String, msg: String) {
    assert_eq(actual.as_view(), expected, msg)
    actual.deinit()
}

test "FIPS 180-4 and RFC 1321" {
    assert_text(
        sha256_hex("abc"),
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
        "sha256",
    )
    assert_text(
        sha256_hex("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
        "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
        "sha256",
    )
    let digest = sha512_hex("abc")
    assert_eq(
        digest.as_view()[..64],
        "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a",
        "first half",
    )
    assert_eq(
        digest.as_view()[64..],
        "2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
        "second half",
    )
    digest.deinit()
    assert_text(sha1_hex("abc"), "a9993e364706816aba3e25717850c26c9cd0d89d", "sha1")
    assert_text(md5_hex(""), "d41d8cd98f00b204e9800998ecf8427e", "md5")
    assert_text(md5_hex("message digest"), "f96b697d7cb7938d525a2f31aaf161d0", "md5")
    assert_eq(crc32("123456789"), 0xCBF43926, "crc32")
}

test "RFC 4231" {
    assert_text(
        hmac_sha256_hex([0x0Bu8; 20], "Hi There"),
        "b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7",
        "case 1",
    )
    assert_text(
        hmac_sha256_hex("Jefe", "what do ya want for nothing?", &test_allocator),
        "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
        "case 2",
    )
    assert_text(
        hmac_sha256_hex([0xAAu8; 131], "Test Using Larger Than Block-Size Key - Hash Key First"),
        "60e431591ee0b67f0d8a26aacbf5b77f8e0bc6213728c5140546040f0ee37f54",
        "case 6",
    )
    assert_eq(check_leaks(), 0, "no leak")
}

test "a hash in progress can be finished, copied and fed further" {
    const text = "The quick brown fox jumps over the lazy dog, and then jumps over it once again."
    let zeroed: Sha256
    assert_seq_eq(zeroed.finish(), sha256(""), "zeroed")
    for cut in 0..text.len {
        let hasher = sha256()
        hasher.update(text[..cut])
        assert_seq_eq(hasher.finish(), sha256(text[..cut]), "so far")
        let copy = hasher
        copy.update(text[cut..])
        assert_seq_eq(copy.finish(), sha256(text), "all")
    }
}

test "constant_time_eq" {
    assert_true(constant_time_eq("", "") and constant_time_eq("abc", "abc"), "equal")
    assert_false(constant_time_eq("abc", "abd") or constant_time_eq("xbc", "abc"), "content")
    assert_false(constant_time_eq("ab", "abc"), "length")
}

fn text_of(found: Match) String {
    return found.text
}

fn assert_finds(pattern: String, text: String, expected: String[]) {
    let re = regex(pattern).unwrap()
    let matches = re.find_all(text, &test_allocator)
    let texts = matches.map(text_of)
    assert_seq_eq(texts[..], expected, pattern)
    assert_eq(re.is_match(text), expected.len > 0, "is_match")
    assert_eq(re.find(text)?.text, expected.get(0), "find")
    texts.deinit()
    matches.deinit()
    re.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

test "finding" {
    assert_finds("\\d+", "7 of 42", ["7", "42"])
    assert_finds("x", "", [])
    assert_finds("a|ab", "abab", ["a", "a"])
    assert_finds("(?i)é\\w", "CAFÉS", ["ÉS"])
    assert_finds("^a", "aa", ["a"])
    assert_finds("a*", "baac", ["", "aa", ""])
    assert_finds("", "é€", ["", "", ""])
    assert_finds("(?-u:\\B)", "aéb", [])
    assert_finds("a\\x00.", "a\0b", ["a\0b"])
    assert_finds(".", [b'a', 0xFF, 0x80, b'b'] as String, ["a", "b"])

    let re = regex("é+").unwrap()
    defer re.deinit()
    let matches = re.find_all("aéé")
    defer matches.deinit()
    assert_true(matches[0].start == 1 and matches[0].end == 5, "offsets count bytes")
}

test "groups" {
    let re = regex("(?<year>\\d{4})-(\\d\\d)(?<day>-\\d\\d)?").unwrap()
    defer re.deinit()
    let groups = re.captures("in 2024-05.").value
    assert_eq(groups.len(), 4, "len")
    assert_true(groups.get(0)?.text == "2024-05" and groups.get(2)?.start == 8, "by number")
    assert_eq(groups.get("year")?.text, "2024", "by name")
    assert_true(groups.get("day") == null and groups.get(3) == null, "took no part")
    assert_true(groups.get("hour") == null and groups.get(4) == null, "no such group")
    groups.deinit()
    assert_true(re.captures("never", &test_allocator) == null and check_leaks() == 0, "no match")
}

test "replacing" {
    let re = regex("(?<key>\\w+)=(\\w+)").unwrap()
    defer re.deinit()
    assert_text(re.replace("a=1, b=2", "$2:${key}"), "1:a, b=2", "the first")
    assert_text(re.replace_all("a=1, b=2", "$2nd $key"), "1nd a, 2nd b", "all")
    assert_text(re.replace_all("a=1, b=2", "-", &test_allocator), "-, -", "plain text")
    assert_text(re.replace("a=1", "$$${1}$9${no}${}$ ${x$"), "$a$ ${x$", "odd references")
    assert_text(re.replace("none", "x"), "none", "no match")

    let nothing = regex("x*").unwrap()
    defer nothing.deinit()
    assert_text(nothing.replace_all("éxa", "[$0]"), "[]é[x]a[]", "empty matches")
    assert_eq(check_leaks(), 0, "no leak")
}

test "splitting" {
    let re = regex("\\s*,\\s*").unwrap()
    defer re.deinit()
    let pieces = re.split(",a , b,,")
    defer pieces.deinit()
    assert_seq_eq(pieces[..], ["", "a", "b", "", ""], "pieces")
}

test "an escaped text matches itself" {
    let ascii: [u8; 128]
    for i in 0..ascii.len {
        ascii[i] = i as u8
    }
    let pattern = regex_escape(ascii as String)
    defer pattern.deinit()
    assert_finds(pattern.as_view(), ascii as String, [ascii as String])
}

fn assert_refused(pattern: String, offset: usize, message: String) {
    const error = regex(pattern).unwrap_err()
    assert_eq(error.message(), message, pattern)
    assert_eq(error.offset, offset, pattern)
}

test "a bad pattern is an error value" {
    assert_refused("ab(c", 2, "this group has no closing `)`")
    assert_refused("(a)\\1", 3, "back-references are not supported")
    assert_refused("a\\p{Nope}", 1, "this Unicode property is unknown")
    assert_refused([b'a', 0xFF] as String, 1, "the pattern is not valid UTF-8")
    assert_refused("((a{1000}){1000}){1000}", 0, "the pattern is too large")
    assert_err(regex([b'('; 5000] as String), "deep nesting")
}
