fn main() {
    let a = |n| n + 1
    let b = fn(n: i32) i32 { return n + 1 }
    let c = n => n + 1
    let d = lambda n: n + 1
}
