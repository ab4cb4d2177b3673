// Missing results, jumps with nowhere to go, and subjects that cannot be iterated.
struct NoNext {}
struct Plain {}
struct OnlyNext {}
fn iter(subject: &NoNext) NoNext { subject.* }
fn iter(subject: &Plain) Plain { subject.* }
fn next(it: &Plain) i32 { 1 }
fn next(it: &OnlyNext) i32? { null }
fn only_if(flag: bool) i32 { if flag { return 1 } } //~ E2049
fn loop_with_break() i32 { loop { break } } //~ E2049
fn only_for() i32 { for i in 0..1 { return i } } //~ E2049
fn bare_return() i32 { return } //~ E2049
fn ends_in_statement() i32 { let n = 1 } //~ E2049
fn wrong_last_value() i32 { true } //~ E2002
fn value_from_void() { return 1 } //~ E2002
fn if_is_optional(flag: bool) { let n: i32 = if flag { 1 } } //~ E2002
fn optional_condition(flag: bool?) { if flag {} } //~ E2002
fn checked_after_jump() {
    return
    missing() //~ E2004
}
fn deferred_return() { defer { return } } //~ E2206
fn deferred_break() { loop { defer { break } } } //~ E2206
fn deferred_continue() { for i in 0..1 { defer { continue } } } //~ E2206
fn deferred_name() {
    defer println(later) //~ E2004
    let later = 1
}
fn own_initializer() { let fresh = fresh } //~ E2004
fn lone_continue() { continue } //~ E3007
fn no_iter(subject: OnlyNext) { for x in subject {} } //~ E2021
fn no_next(subject: NoNext) { for x in subject {} } //~ E2023
fn next_is_plain(subject: Plain) { for x in subject {} } //~ E2025
fn mixed_range(a: i32, b: u32) { for i in a..b {} } //~ E2002
fn main() {}
