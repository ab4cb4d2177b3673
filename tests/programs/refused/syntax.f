// Tokens that cannot stand where they do.
fn keyword_as_name() {
    let match = 1 //~ E1002
}
fn missing_comma() {
    println(1 2) //~ E1002
}
fn nested_function() {
    fn inner() {} //~ E1001
}
fn nested_import() {
    import std.list //~ E1001
}
fn chained_assignment(a: i32, b: i32) {
    a = b = 1 //~ E1001
}
fn open_range() {
    let range = ..3 //~ E1001
}
fn operator_after_if() {
    if true { 1 } else { 2 } * 3 //~ E1001
}
fn braceless_call(flag: bool) {
    if (flag) println(1) //~ E1002
}
fn missing_in() {
    for i 0..3 {} //~ E1002
}
fn stray_character() {
    let n = @ //~ E1001
}
fn missing_arrow(n: i32?) {
    n match { None 0 } //~ E1002
}
fn main() {}
