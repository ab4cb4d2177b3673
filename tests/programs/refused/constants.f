// Constants that cannot be computed, assigned or used as a length.
struct Point { x: i32, cells: [i32; 2] }
fn one() i32 { 1 }
const CALL = one() //~ E2204
const CYCLE: i32 = CYCLE + 1 //~ E2204
const OVERFLOW: u8 = 200 + 100 //~ E2204
const DIVISION: i32 = 1 / 0 //~ E2204
const SHIFT: i32 = 1 << 32 //~ E2204
const TABLE: [i32; 2] = [1, 2]
const OUTSIDE: i32 = TABLE[2] //~ E2204
const UNSET: i32 //~ E2039
const POINT = Point { x = 1, cells = [1, 2] }
const OPEN = 300
const NEGATIVE = -1
fn field() { POINT.x = 2 } //~ E2038
fn element() { POINT.cells[0] += 2 } //~ E2038
fn local() {
    const pair = (1, 2)
    pair.0 = 3 //~ E2038
}
fn no_address() { let p = &OPEN } //~ E2040
fn each_use() { let byte: u8 = OPEN } //~ E2029
fn negative_length() { let items: [u8; NEGATIVE] } //~ E1004
fn local_length() {
    const count = 2
    let typed: [u8; count] //~ E1004
    let repeated = [0; count] //~ E1005
}
fn main() {}
