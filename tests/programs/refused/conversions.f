// Conversions that are not implicit, and casts that do not exist.
struct Point { x: i32 }
struct Other { x: i32 }
enum Shape { Dot, Line(i32) }
enum Coin { Heads }
fn wide(n: i64) i64 { n }
fn narrows(n: i64) i32 { n } //~ E2002
fn same_width(n: u32) i32 { n } //~ E2002
fn to_unsigned(n: i8) u64 { n } //~ E2002
fn size_to_signed(n: usize) i64 { n } //~ E2002
fn from_char(c: char) u32 { c } //~ E2002
fn char_widens(c: char) i64 { c } //~ E2002
fn to_char(n: u16) char { n } //~ E2002
fn to_string(bytes: u8[]) String { bytes } //~ E2002
fn string_to_pointer(text: String) &u8 { text } //~ E2002
fn inside_optional(n: u8?) i32? { n } //~ E2002
fn inside_reference(n: &u8) &i32 { n } //~ E2002
fn inside_tuple(pair: (u8, u8)) (i32, i32) { pair } //~ E2002
fn inside_array(items: [u8; 1]) [i32; 1] { items } //~ E2002
fn inside_function() fn(i32) i64 { wide } //~ E2002
fn named_structs(point: Point) Other { point } //~ E2002
fn dereferences(point: &Point) Point { point } //~ E2002
fn plain_bool(flag: bool) i32 { return flag } //~ E2002
fn logic(n: i32) i32 { return n > 0 and n < 5 } //~ E2002
fn comparison_as_argument(n: i32) { wide(n > 0) } //~ E2011
fn enum_to_integer(coin: Coin) i32 { coin } //~ E2002
fn wrong_length() [i32; 2] { [1, 2, 3] } //~ E2002
fn cast_to_bool(n: i32) { n as bool } //~ E2020
fn cast_payload(shape: Shape) { shape as i32 } //~ E2020
fn cast_to_payload(n: i32) { n as Shape } //~ E2020
fn cast_narrow_address(p: &i32) { p as u32 } //~ E2020
fn cast_struct(point: Point) { point as Other } //~ E2020
fn cast_optional(n: i32?) { n as i32 } //~ E2020
fn cast_slice(items: i32[]) { items as String } //~ E2020
fn main() {}
