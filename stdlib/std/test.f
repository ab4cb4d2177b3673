// Assertions. They work in any function. A failed one panics with its `msg` at its caller's
// place, and those that compare values show both on further lines.

import std.internal.show
import std.mem

// A failure's text. It is never freed, since the program ends with it.
struct FailureReport {
    ptr: &u8?
    len: usize
    cap: usize
}

/// Panics with `msg` unless `condition` is true.
pub #caller fn assert_true(condition: bool, msg: String) {
    if !condition {
        panic(msg)
    }
}

/// Panics with `msg` unless `condition` is false.
pub #caller fn assert_false(condition: bool, msg: String) {
    if condition {
        panic(msg)
    }
}

/// Panics with `msg` unless `a == b`.
pub #caller fn assert_eq(a: $T, b: T, msg: String) {
    if !(a == b) {
        fail_showing(&a, &b, msg)
    }
}

/// Panics with `msg` unless `a != b`.
pub #caller fn assert_ne(a: $T, b: T, msg: String) {
    if !(a != b) {
        fail_showing(&a, &b, msg)
    }
}

/// Panics with `msg` unless both have equal elements in the same order.
pub #caller fn assert_seq_eq(a: $T[], b: T[], msg: String) {
    if a != b {
        fail_showing(&a, &b, msg)
    }
}

/// Panics with `msg` unless both have equal elements, each as often, in any order.
pub #caller fn assert_set_eq(a: $T[], b: T[], msg: String) {
    if a.len != b.len {
        fail_showing(&a, &b, msg)
    }
    for item in a {
        if a.count(item) != b.count(item) {
            fail_showing(&a, &b, msg)
        }
    }
}

#caller fn fail_showing(left: &$T, right: &T, msg: String) never {
    let report: FailureReport
    put_text(&report, msg)
    put_text(&report, "\n   left: ")
    show_value(&report, left)
    put_text(&report, "\n  right: ")
    show_value(&report, right)
    if report.len < msg.len or report.ptr == null {
        panic(msg)
    }
    panic(String { ptr = report.ptr.value, len = report.len })
}

// Text that there is no memory for is left out, so that the failure is still reported.
fn put_text(report: &FailureReport, text: String) {
    if (text.len == 0) return
    const needed = report.len + text.len
    if needed > report.cap {
        const grown = realloc(report.ptr, 2 * needed)
        if (grown == null) return
        report.ptr = grown
        report.cap = 2 * needed
    }
    memcpy(report.ptr.value + report.len, text.ptr, text.len)
    report.len = needed
}
