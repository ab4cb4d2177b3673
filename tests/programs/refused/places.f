// Assignments and addresses that need a writable place, and wrong struct literals.
struct Point { x: i32 }
struct Grid {}
enum Coin { Heads }
fn op_index(grid: Grid, i: i32) Point { .{ x = i } }
fn point() Point { .{ x = 1 } }
fn to_result() { point().x = 1 } //~ E2202
fn to_index_result(grid: Grid) { grid[0].x = 1 } //~ E2202
fn to_unknown() { missing = 1 } //~ E2004
fn to_length(items: i32[]) { items.len = 0 } //~ E2201
fn to_array_pointer(items: [i32; 1]) { items.ptr = items.ptr } //~ E2201
fn to_has_value(n: i32?) { n.has_value = false } //~ E2201
fn to_range_end(range: Range(i32)) { range.end = 1 } //~ E2201
fn of_result_field() { let p = &point().x } //~ E2040
fn of_literal() { let p = &Point { x = 1 } } //~ E2040
fn of_sum(n: i32) { let p = &(n + 1) } //~ E2040
fn of_address(n: i32) { let p = &&n } //~ E2040
fn of_string_element(text: String) { let p = &text[0] } //~ E2040
fn repeated_field() { Point { x = 1, x = 2 } } //~ E2005
fn unknown_field() { Point { x = 1, y = 2 } } //~ E2014
fn missing_field() Point { .{} } //~ E2015
fn enum_literal() { let coin = Coin { x = 1 } } //~ E2018
fn unknown_literal() { let value = Missing { x = 1 } } //~ E2003
fn main() {}
