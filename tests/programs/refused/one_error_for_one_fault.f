// What follows from a fault is not reported, and the fault has its own code.
enum Light { Red, Green }
const SIZE = 2
fn nothing() {}
fn no_value(flag: bool) i32 { if flag { nothing() } else { nothing() } } //~ E2049
fn elements() { let names: String[] = [1, 2, 3] } //~ E2002
fn twice(_: Missing) {} //~ E2003
fn twice(_: i32) { twice(1) }
fn catch_all(light: Light) Light { light match { Red => Green, other => other } } //~ E2037
fn assigns_function() { nothing = 1 } //~ E2202
fn assigns_overloads() { max = 1 } //~ E2202

// The prelude has functions of this name.
fn assigned() { count = 1 } //~ E2004
fn printed() { println(count) } //~ E2004
fn returned() i32 { count } //~ E2004
fn added() i32 { count + 1 } //~ E2004
fn field() { count.total } //~ E2004
fn bound() { for _ in 0..count {} } //~ E2004

// A local hides the constant here too.
fn length(SIZE: usize) { let bytes: [u8; SIZE] } //~ E1004
fn repeated(SIZE: usize) { let bytes = [0u8; SIZE] } //~ E1005

fn late_subject() {
    let last = null
    last match { Some(Red) => {}, None => {} } //~ E2031 `Some(Green)`
    last = Light.Green
}
fn main() {}
