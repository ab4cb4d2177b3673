fn area(width, height) {}

fn length(&self) {}

fn (n: i32) twice() i32 {}

fn half(n: i32) i32 = n / 2
