// Foreign functions that C cannot have.
#foreign fn generic(value: $T) //~ E2208
#foreign fn only_dots(...) //~ E2208
#foreign fn dots_first(a: i32, ..., b: i32) //~ E2208
fn main() {}
