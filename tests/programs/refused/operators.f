// Operators with no meaning for their operands.
struct Point { x: i32 }
enum Shape { Dot, Line(i32) }
enum Coin { Heads }
enum Door { Open }
fn mixed_signs(a: i32, b: u32) { a + b } //~ E2002
fn size_and_i32(a: i32, b: usize) { a < b } //~ E2002
fn bitwise_widths(a: u64, b: usize) { a | b } //~ E2002
fn compound_narrows(a: i32, b: i64) { a += b } //~ E2002
fn bitwise_bools(a: bool) { a & a } //~ E2017
fn not_integer(n: i32) { !n } //~ E2017
fn structs(a: Point) { a == a } //~ E2017
fn tuples(a: (i32, i32)) { a == a } //~ E2017
fn arrays(a: [i32; 1]) { a != a } //~ E2017
fn payloads(a: Shape) { a == a } //~ E2017
fn two_enums(a: Coin, b: Door) { a == b } //~ E2017
fn optional_sum(a: i32?) { a + 1 } //~ E2017
fn optional_structs(a: Point?) { a == a } //~ E2017
fn coalesce_plain(n: i32) { n ?? 1 } //~ E2017
fn or_optional(a: bool?) { true or a } //~ E2046
fn index_by_bool(items: i32[]) { items[true] } //~ E2027
fn index_reference(p: &i32) { p[0] } //~ E2028
fn index_struct(point: Point) { point[0] = 1 } //~ E2028
fn dereference_optional(n: i32?) { n.* } //~ E2012
fn safe_access_plain(point: Point) { point?.x } //~ E2014
fn field_through_optional(point: &Point?) { point.x } //~ E2014
fn past_the_tuple(pair: (i32, i32)) { pair.2 } //~ E2014
fn main() {}
