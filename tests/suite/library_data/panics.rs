//! Each misuse of the library panics with a message that names it, at the caller's place.

use std::fmt::Write;

use crate::support::{Mode, Run, Scratch, Target};

const HEADER: &str = r#"import std.result
import std.channel
import std.dict
import std.heap
import std.iter
import std.list
import std.random
import std.rc
import std.set
import std.sync
import std.thread
struct Point { x: i32, y: i32 }
struct Empty {}
enum Shape { Dot, Line(Point, char) }
struct Opaque(T) { shown: T }
fn op_eq(_: Opaque($T), _: Opaque(T)) bool { return false }
#foreign fn atoi(text: &u8) i32
fn show(shown: $T) { assert_eq(Opaque { shown }, Opaque { shown }, "shown") }
fn failure() Result(i32, i32) { return Err(1) }
fn fail_here(message: String) { panic(message) }
fn recurse(depth: &i32) i32 { let next = depth.* + 1 return recurse(&next) + next }
fn successor(n: i32) i32 { return n + 1 }
fn main(args: String[]) {
const case = atoi(args[1].ptr)
"#;

/// A statement, and the message that it panics with on its own line.
const MISUSES: &[(&str, &str)] = &[
    (r#"assert_true(false, "plain")"#, "plain"),
    (r#"assert_false(true, "plain")"#, "plain"),
    (r#"assert_eq(1, -2, "values")"#, "values\n   left: 1\n  right: -2"),
    (r#"assert_ne("a", "a", "values")"#, "values\n   left: \"a\"\n  right: \"a\""),
    (r#"assert_seq_eq([1, 2], [2, 1], "order")"#, "order\n   left: [1, 2]\n  right: [2, 1]"),
    (r#"assert_set_eq([1, 1, 2], [1, 2, 2], "counts")"#, "counts"),
    (r#"assert_ok(failure(), "not ok")"#, "not ok"),
    ("failure().unwrap()", "called unwrap on an Err value"),
    ("failure().ok().unwrap()", "called unwrap on a null value"),
    (r#"failure().ok().expect("why")"#, "why"),
    ("Result(i32, i32).Ok(1).unwrap_err()", "called unwrap_err on an Ok value"),
    ("list([1]).get(1)", "index out of bounds"),
    ("list([1])[1]", "index out of bounds"),
    ("list([1]).set(1, 0)", "index out of bounds"),
    ("list([1]).insert(2, 0)", "index out of bounds"),
    ("list([1]).remove_at(1)", "index out of bounds"),
    ("list([1]).swap_remove(1)", "index out of bounds"),
    ("[1].chunks(0)", "chunk size is zero"),
    ("[1].windows(0)", "window size is zero"),
    ("log2(0)", "log2 of a number that is not positive"),
    ("isqrt(-1)", "isqrt of a negative number"),
    ("factorial(-1)", "factorial of a negative number"),
    ("pow(2, 31)", "integer overflow"),
    ("range_step(0, 1, 0)", "range step is zero"),
    ("random(1).next_range(3, 3)", "the range of a random number is empty"),
    ("let r = rc(1) r.deinit() r.get()", "this Rc is released"),
    ("let c: Channel(i32) = channel(0)", "channel capacity is zero"),
    ("let c: Channel(i32) c.send(1)", "this Channel is zeroed or freed"),
    ("let m: Mutex m.lock()", "this handle from std.sync is zeroed or freed"),
    ("const m = mutex() m.lock() m.lock()", "this thread already holds the Mutex"),
    ("mutex().unlock()", "this thread does not hold the Mutex"),
    ("wait_group().done()", "this WaitGroup has no pending job"),
    (
        "let t = spawn_thread(4, isqrt).unwrap() t.join() t.join()",
        "this Thread is already joined or detached",
    ),
];

/// A statement, and text in the report of a panic that happens elsewhere.
const FAILURES: &[(&str, &str)] = &[
    ("let h: Heap(Empty) h.push(.{}) h.push(.{})", "panic: this Heap is zeroed, and its values"),
    ("let xs: List(i64) = list(U64_MAX / 4)", "panic: out of memory"),
    ("test_allocator.free(test_allocator.alloc(9, 1).value[..8])", "with the wrong size"),
    (r#"spawn_thread("in a thread", fail_here).unwrap().join()"#, "panic: in a thread"),
    ("spawn_thread(&case, recurse).unwrap().join()", "panic: stack overflow"),
];

/// An expression, and how a failed assertion shows its value.
const SHOWN: &[(&str, &str)] = &[
    ("(I64_MIN, U64_MAX, true)", "(-9223372036854775808, 18446744073709551615, true)"),
    ("((1,), (), Empty {}, .{ a = 1 })", "((1,), (), Empty {}, .{ a = 1 })"),
    ("[Shape.Dot, Shape.Line(.{ x = 1, y = 2 }, 'é')]", "[Dot, Line(Point { x = 1, y = 2 }, 'é')]"),
    (r#"("a\"\n\u1", '\'', 0xD800 as char)"#, r#"("a\"\n\u000001", '\'', '\u00d800')"#),
    ("([7].get(0), [7].get(1), failure(), 9 as Ord)", "(Some(7), null, Err(1), 9)"),
    ("(255 as &u8, recurse)", "(0xff, fn(&i32) i32)"),
    ("(list([1, 2]), (3..4).to_set(), (4..5).to_dict(successor))", "([1, 2], {3}, {5: 4})"),
];

#[test]
fn misuse_and_failed_assertions_say_what_and_where() {
    let first_line = HEADER.lines().count() + 1;
    let mut cases: Vec<(String, Vec<String>)> = Vec::new();
    for (statement, message) in MISUSES {
        let place = format!("main.f:{}:", first_line + cases.len());
        cases.push((statement.to_string(), vec![format!("panic: {message}\n"), place]));
    }
    for (statement, text) in FAILURES {
        cases.push((statement.to_string(), vec![text.to_string()]));
    }
    for (value, text) in SHOWN {
        cases
            .push((format!("show({value})"), vec![format!("left: Opaque {{ shown = {text} }}\n")]));
    }

    let mut source = HEADER.to_owned();
    for (number, (statement, _)) in cases.iter().enumerate() {
        writeln!(source, "if case == {number} {{ {statement} }}").unwrap();
    }
    source += "}\n";
    let scratch = Scratch::new();
    scratch.write("main.f", source);
    let program = scratch.build("main.f", Mode::Debug, Target::HOST).get_program().to_owned();
    for (number, (statement, texts)) in cases.iter().enumerate() {
        let outcome = Target::HOST.command(&program).arg(number.to_string()).run();
        let is_right =
            outcome.status == 1 && texts.iter().all(|text| outcome.stderr.contains(text));
        assert!(is_right, "`{statement}` should report {texts:?}, but: {outcome:#?}");
    }
}
