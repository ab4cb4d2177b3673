// Calls that no candidate fits, or that several fit equally.
struct Point { x: i32 }
fn by_value(point: Point) {}
fn by_reference(point: &Point) {}
fn wide_reference(n: &i64) {}
fn tie(a: i32, b: i64) {}
fn tie(a: i64, b: i32) {}
fn small(n: u8) {}
fn small(n: u16) {}
fn pair(a: $T, b: T) {}
fn store(target: &$T, value: T) {}
fn unwrap_any(value: Option($T)) {}
fn adds_no_reference(point: Point) { by_reference(point) } //~ E2011
fn removes_no_reference(point: &Point) { by_value(point) } //~ E2011
fn converts_and_references(n: i32) { n.wide_reference() } //~ E2011
fn tied(n: i32) { tie(n, n) } //~ E2011
fn default_fits_neither() { small(1) } //~ E2011
fn no_wrapping() { unwrap_any(5) } //~ E2011
fn field_is_no_function(point: Point) { point.x() } //~ E2011
fn value_count(f: fn(i32)) { f(1, 2) } //~ E2011
fn through_optional(point: Point?) { point.by_value() } //~ E2011
fn variadic_string() { printf("%s".ptr, "text") } //~ E2011
fn variadic_optional(n: i32?) { printf("%d".ptr, n) } //~ E2011
fn string_is_no_pointer() { printf("text") } //~ E2011
fn disagree(a: i32, b: u32) { pair(a, b) } //~ E2102
fn open_and_bool() { pair(1, true) } //~ E2102
fn no_method(point: Point) { point.missing() } //~ E2004
fn method_skips_locals(f: fn(i32)) { 1.f() } //~ E2004
fn function_is_no_field(point: Point) { point.by_value } //~ E2014
fn main() {}
