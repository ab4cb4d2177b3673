// Directives that only the library may use.
#intrinsic fn size(n: i32) usize //~ E1001
#caller fn check() {} //~ E1001
#link "m" //~ E1001
fn main() {}
