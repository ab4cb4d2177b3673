Point { x: i32 }

#foreign abs(n: i32) i32

#foreign pub fn labs(n: i64) i64

fn main() {
    println(abs(Point { x = -1 }.x))
}
