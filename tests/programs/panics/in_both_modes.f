// Each built-in panic names its line. A child process runs each case.
import std.option
import std.result
struct Point { x: i32 }
enum Level { Low = 1, High }
#foreign fn fork() i32
#foreign fn wait(status: &i32) i32
fn fail(case: i32) {
    defer println("a panic runs no defer")
    let items = [1, 2, 3]
    let view: i32[] = items
    let none: Point? = null
    let link: &Point? = null
    let level: Level
    let nested: Level? = level
    let failed: Result(i32, bool) = Result.Err(true)
    if case == 0 { items[-1i8] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:17:
    if case == 1 { view[0x1_0000_0000] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:20:
    if case == 2 { &items[3] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:23:
    if case == 3 { view[2..1] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:26:
    if case == 4 { items[-1..] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:29:
    if case == 5 { "abc"[..4] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:32:
    if case == 6 { view[4..] }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:35:
    if case == 7 { 1u8 / 0 }
    //! err: panic: division by zero
    //! err: in_both_modes.f:38:
    if case == 8 { items[0] %= 0 }
    //! err: panic: division by zero
    //! err: in_both_modes.f:41:
    if case == 9 { -128i8 % -1 }
    //! err: panic: integer overflow
    //! err: in_both_modes.f:44:
    if case == 10 { -9223372036854775808 / -1 }
    //! err: panic: integer overflow
    //! err: in_both_modes.f:47:
    if case == 11 { none.value.x = 1 }
    //! err: panic: null value
    //! err: in_both_modes.f:50:
    if case == 12 { link.* }
    //! err: panic: null value
    //! err: in_both_modes.f:53:
    if case == 13 { level match { Low => 1, High => 2 } }
    //! err: panic: invalid enum value
    //! err: in_both_modes.f:56:
    if case == 14 { nested match { Some(Low) => 1, Some(High) => 2, None => 3 } }
    //! err: panic: invalid enum value
    //! err: in_both_modes.f:59:
    if case == 15 { none.expect("expected a point") }
    //! err: panic: expected a point
    //! err: in_both_modes.f:62:
    if case == 16 { failed.unwrap() }
    //! err: panic: called unwrap on an Err value
    //! err: in_both_modes.f:65:
    if case == 17 { assert_true(false, "asserted") }
    //! err: panic: asserted
    //! err: in_both_modes.f:68:
    if case == 18 { items[3] = panic("the target comes first") }
    //! err: panic: index out of bounds
    //! err: in_both_modes.f:71:
}
fn main() {
    for case in 0..19 {
        if fork() == 0 {
            fail(case)
            exit(0)
        }
        let status = 0
        wait(&status)
        if status != 1 << 8 { println(case) }
    }
}
