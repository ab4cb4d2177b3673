// Types that nothing settles, and literals that do not fit theirs.
enum Either(L, R) { Left(L), Right(R) }
fn zero() $T { panic("unused") }
fn both(n: u8) {}
fn both(flag: bool) {}
fn lone_null() { let nothing = null } //~ E2001
fn no_type() { let unknown } //~ E2001
fn half_known() { let either = Either.Left(1) } //~ E2001
fn result_only() { let value = zero() } //~ E2001
fn printed() { println(zero()) } //~ E2001
fn iterated() { for item in [] { println(item) } } //~ E2026
fn overloaded_name() { let f = both } //~ E2001
fn empty() { let items = [] } //~ E2026
fn argument() { both(256) } //~ E2029
fn element() { let items = [1u8, 256] } //~ E2029
fn negative() { let n: u32 = -1 } //~ E2029
fn parenthesized() { let n: i8 = -(128) } //~ E2029
fn past_i64() { let n = 9223372036854775808 } //~ E2029
fn settled_later() {
    let n = 300 //~ E2029
    both(n)
}
fn first_use_wins() {
    let n = 1
    let wide: i64 = n
    let narrow: i32 = n //~ E2002
}
fn no_common_type(a: i32, b: u32) { let items = [a, b] } //~ E2002
fn branches(flag: bool) { let value = if flag { 1 } else { "one" } } //~ E2002
fn main() {}
