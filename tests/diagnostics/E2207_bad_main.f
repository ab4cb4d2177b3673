fn main(count: i32) {}
