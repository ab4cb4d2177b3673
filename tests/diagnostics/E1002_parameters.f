fn area(width, height) {}

fn length(&self) {}

#foreign pub fn abs(n: i32) i32
