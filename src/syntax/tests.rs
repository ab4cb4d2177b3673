//! The trees of valid and broken source, the limits, and source that is damaged at random.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::diagnostics::Code;
use crate::source::{Location, Span};

pub const ID: FileId = FileId::new(0);

pub fn source(text: &str) -> SourceFile {
    let location =
        Location { identity: "main.f".into(), display: "main.f".into(), in_library: false };
    SourceFile::new(location, text.to_owned())
}

pub fn errors(text: &str) -> Vec<Diagnostic> {
    parse(ID, &source(text), &Names::default()).1
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// The text of each small test program and library module that has no syntax error.
pub fn valid_programs() -> &'static [String] {
    static PROGRAMS: std::sync::LazyLock<Vec<String>> = std::sync::LazyLock::new(|| {
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
        let walk = |folder| walkdir::WalkDir::new(root.join(folder)).sort_by_file_name();
        (["tests/programs", "stdlib"].into_iter().flat_map(walk).map(Result::unwrap))
            .filter(|entry| entry.path().extension() == Some("f".as_ref()))
            .filter_map(|entry| std::fs::read_to_string(entry.path()).ok())
            .filter(|text| text.len() < 4000 && errors(text).is_empty())
            .collect()
    });
    &PROGRAMS
}

/// Each case, with its errors and its tree below it.
fn report(cases: impl IntoIterator<Item = String>) -> String {
    let mut report = String::new();
    for case in cases {
        let (file, names) = (source(&case), Names::default());
        let (tree, errors) = parse(ID, &file, &names);
        case.lines().for_each(|line| writeln!(report, "| {line}").unwrap());
        for error in errors {
            let place = file.line_column(error.span().unwrap().start);
            let (line, column, code) = (place.line, place.column, error.code.number());
            writeln!(report, "{line}:{column}: {code} {}", error.message).unwrap();
        }
        writeln!(report, "{}", outline(&tree, &names)).unwrap();
    }
    report
}

fn files(cases: &[&str]) -> String {
    report(cases.iter().map(|&case| case.to_owned()))
}

fn bodies(cases: &[&str]) -> String {
    report(cases.iter().map(|case| format!("fn f() {{\n    {}\n}}", case.replace('\n', "\n    "))))
}

#[test]
fn precedence() {
    insta::assert_snapshot!(bodies(&[
        "a ?? b or c and d == e < f .. g | h ^ i & j << k + l * m",
        "a * b + c << d & e ^ f | g .. h < i == j and k or l ?? m",
        "a - b + c - d\na ?? b ?? c",
        "&a.b[i]\n-x.y as i64\n&x as &u8\n!f(x).ok",
        "0..n as i32\na + b match { A => 1 }\na match { A => 1 } as u8",
        "p.*=1\np.* * 2\nt.0.1\n5.f()\na?.b?.0\na--b\n&&x",
        "a[..] a[i + 1..] a[..n - 1] a[i..j]",
        "x as T ?? y\nx as T? ?? y\nx as u8[] [0]",
    ]));
}

#[test]
fn line_breaks() {
    insta::assert_snapshot!(bodies(&[
        "a +\nb\nx =\n1\ny.\nz",
        "a\n.b\n.0\n.*\n?.c\nas T\nmatch { A => 1 }\n+ d",
        "a\n(b)\n[c]\n-d\n&e\n!f\n.{ g }",
        "Point\n{ x }\nif a\n{}\nelse\n{}",
        "(a\n-b\n(c))\n[{ a\n-b }]",
        "return\na\nx match { A => return, B => if c {}\nelse => return }",
        "let f: fn()\ng()\nlet t: T\n(a)\nlet u: U\n[]",
        "if a {} -b\n{} (c)\nlet x = if a { 1 } else { 2 } + 3",
        "a b let c = 1 d = 2",
    ]));
}

#[test]
fn headers_and_struct_literals() {
    insta::assert_snapshot!(bodies(&[
        "if (a + b) * 2 > c { d }\nif a { b = 1 }\nif f(a) { b = 1 }",
        "for (x in P { a }) {}\nfor x in (P { a }) {}\nif a == .{ b } {}",
        "if x match { A => P { b } } {}",
        "if (c) break\nif (c) return -1\nif (c) continue",
        "Pair(i32, u8[]) { a = 1 b }\nf(x) { g() }",
        "size_of(u8[]) size_of(&T?) size_of(fn(i32) i32) size_of((T?, u8)) Pair(T[]).A",
    ]));
}

#[test]
fn words_of_other_languages_are_names() {
    insta::assert_snapshot!(bodies(&[
        "let mut = 1\nlet while = mut\nwhile = 2\nwhile(x)\nwhile(x) match { A => 1 }",
        "P { a = await b = new }\nswitch.case\ntest(foreign)\na !(b)",
        "if a {}\nelif(b)\nelif = 1",
    ]));
}

#[test]
fn declarations_and_types() {
    insta::assert_snapshot!(files(&[
        "pub import std.fn.if\ntest \"a\\u41\" {}\nconst A\nconst B: u8 = b'\\n'",
        "#foreign fn a(n: &u8, ...)\n#foreign fn b() i32 fn c()\ni32 {}",
        "struct S(T) { a: &T[] b: &T? c: &T[]? d: T?[] e: (&T)[] f: &&T?? g: (T,) h: () }",
        "struct S { a: fn(x: i32) b: fn() u8[]? c: [$T; N], }",
        "enum E { A = -1 B = 0x1, C(i32, u8) }",
        "const A = (010, 0XfFu8, 1_0_i64, '\\'', '\\u1F600', \"\\0\\u0000411\")",
    ]));
}

#[test]
fn recovery_goes_on_to_the_next_statement() {
    insta::assert_snapshot!(bodies(&[
        "let a = * 2\nlet b = )\nlet c = 3",
        "f(a, b\ng(c d)\nh(e]\ni()",
        "if f(a {\n    b(,)\n}\nc",
        "x.\nlet y = x.",
        "f(\"open)\nif a == \"open {\n    b\n}\nc",
        "x match {\n    1 => a\n    2 => b\n    A if c => d\n    B e\n    C => f\n}",
        "let p = P {\n    a = ,\n    b = 2\n}",
        "fn inner() { a }\nb",
    ]));
}

#[test]
fn plain_habits_leave_the_tree_whole() {
    insta::assert_snapshot!(bodies(&[
        "let mut a = b && c || d;",
        "while a { b++ }",
        "if a {} elif b {}",
        "match a { A => P { x: 1 } }",
    ]));
}

#[test]
fn recovery_goes_on_to_the_next_item() {
    insta::assert_snapshot!(files(&[
        "fn a(x i32) { b( }\nfn c() -> i32 { 1 }\nfn d() { @ }",
        "import\nfn a() {}\nimport std.\nstruct S { x: , y: i32 }",
        "type Id = i32\nimpl Id {\n    fn get(&self) i32 { 1 }\n}\nlet n = 1",
        "print(1)\nprint(2)\nstrcut S { x: i32 }\nfunc f() {}",
    ]));
}

#[test]
fn braces_are_mended_by_the_indentation() {
    insta::assert_snapshot!(files(&[
        "fn a() {\n    if b {\n        c()\n    d()\n}\nfn e() {}",
        "fn a() {\n    if b {\n        c()\n    else {\n        d()\n    }\n}",
        "fn a() {\n    if b and\n        c {\n        d()\n    }\n\nfn e() {}",
        "fn a() {\nb()\nfn c() {\nd()\n}",
        "fn a() {\n    if b\n        c()\n    }\n    d()\n}",
        "fn a() {\n    b()\n    }\n    c()\n}",
        "fn a() {\n    f(x match { A => 1 )\n    b()\n}",
        "fn a() {\n    for b in c {\n        let d =",
    ]));
}

/// Source for each way to nest, with `depth` levels inside a function's body.
fn nestings(depth: usize) -> Vec<String> {
    let shapes = [
        ("", "(", "a", " + 1)"),
        ("", "f(", "a", ")"),
        ("", "a[", "0", "]"),
        ("", "[", "a", "]"),
        ("", "if a {\n", "b", "}"),
        ("", ".{ a = ", "b", "}"),
        ("", "a match { A => ", "b", "}"),
        ("", "(a ?? a or a and a == a < a .. a | a ^ a & a << a + a * ", "a", ")"),
        ("", "!", "a", ""),
        ("", "- ", "a", ""),
        ("if ", "if ", "a {}", " {}"),
        ("let a: ", "&", "T", ""),
        ("let a: ", "", "T", "[]"),
        ("let a: ", "", "T", "?"),
        ("let a: ", "[", "T", "; 1]"),
        ("let a: ", "fn() ", "T", ""),
    ];
    let nest = |(head, open, middle, close): (&str, &str, &str, &str)| {
        let (open, close) = (open.repeat(depth), close.repeat(depth));
        format!("fn f() {{\n{head}{open}{middle}{close}\n}}\nfn next() {{}}")
    };
    shapes.map(nest).into()
}

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(16 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nesting_up_to_the_limit_is_accepted() {
    on_small_stack(|| {
        for text in nestings(511) {
            assert_eq!(errors(&text), [], "{text:.40}");
        }
    });
}

#[test]
fn nesting_past_the_limit_is_one_error_and_costs_one_item() {
    on_small_stack(|| {
        let product = format!("{}T{}", "(".repeat(30), format!("{})", "[]".repeat(30)).repeat(30));
        let product = format!("const A: {product}\nfn next() {{}}");
        for text in [nestings(512), nestings(5000), vec![product]].concat() {
            let (tree, errors) = parse(ID, &source(&text), &Names::default());
            let codes: Vec<Code> = errors.iter().map(|error| error.code).collect();
            let broken: Vec<bool> = tree.items.iter().map(|item| item.is_broken).collect();
            assert_eq!((codes, broken), (vec![Code::TooDeep], vec![true, false]), "{text:.40}");
        }
    });
}

#[test]
fn length_is_not_depth() {
    for link in [" + a", " ?? a", ".f()", " as T", " else if a {}"] {
        let text = format!("fn f() {{ let x = if a {{}}{} }}", link.repeat(20_000));
        assert_eq!(errors(&text), [], "{link}");
    }
}

#[test]
fn other_encodings_are_named() {
    let cases: [(&[u8], &str, Option<&str>); 7] = [
        (b"\xEF\xBB\xBFab", "ab", None),
        (b"\0\0ab", "\0\0ab", None),
        (b"\xFF\xFEa\0\xE9\0", "aé", Some("UTF-16")),
        (b"\xFE\xFF\0a\0\xE9", "aé", Some("UTF-16")),
        (b"a\0b\0", "ab", Some("UTF-16")),
        (b"caf\xE9 ", "café ", Some("Latin-1")),
        (b"ab\0\xFF", "ab\0ÿ", Some("binary")),
    ];
    for (bytes, expected, encoding) in cases {
        let (text, error) = decode(ID, bytes.to_vec());
        assert_eq!((text.as_str(), error.is_some()), (expected, encoding.is_some()));
        if let Some((error, encoding)) = error.zip(encoding) {
            assert!(error.message.contains(encoding), "{}", error.message);
        }
    }
}

/// Parses `text`, whose errors must point into it and explain every broken item.
fn check_damaged(text: &str) {
    let (tree, errors) = parse(ID, &source(text), &Names::default());
    assert!(!errors.is_empty() || tree.items.iter().all(|item| !item.is_broken), "{text}");
    let labels = errors.iter().flat_map(|error| error.primary.iter().chain(&error.secondary));
    let edits = errors.iter().flat_map(|error| &error.fixes).flat_map(|fix| &fix.edits);
    let spans: Vec<Span> = (labels.map(|label| label.span))
        .chain(edits.map(|edit| edit.span))
        .chain(tree.items.iter().map(|item| item.span))
        .chain(tree.exprs.iter().map(|expr| expr.span))
        .chain(tree.types.iter().map(|ty| ty.span))
        .collect();
    assert!(spans.iter().all(|span| text.get(span.range()).is_some()), "{text}");
}

const SCRAPS: &[&str] = &[
    "", "(", ")", "[", "]", "{", "}", "\n}", ",", ";", ":", ".", "?", "=>", "=", "&&", "<", "\"",
    "'", "/*", "#", "é", "\\", "0x", "1.5", " fn ", " if ", " else ", " match ", " while ",
    " mut ", " let ", "\nimpl ", "...",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn source_that_is_cut_off_never_panics(text in select(valid_programs()), end: Index) {
        check_damaged(&text[..text.floor_char_boundary(end.index(text.len() + 1))]);
    }

    #[test]
    fn source_that_is_changed_never_panics(
        mut text in select(valid_programs()),
        changes in prop::collection::vec((any::<Index>(), 0..8usize, select(SCRAPS)), 1..6),
    ) {
        for (place, length, scrap) in changes {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), scrap);
        }
        check_damaged(&text);
    }
}
