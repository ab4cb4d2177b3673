fn pair() (i32, i32) {
    return 1, 2
}

fn main() {
    let a = 0
    let b = 0
    a = b = 1
    c: i32 = 2
    let _point = { x = 1, y = 2 }
    println(a)
    else { println(b) }
}
