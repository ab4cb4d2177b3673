fn main() {
    let mut a = 1
    var b = 2
    c := 3
    let total: &mut i32 = &mut a
    println(total.* + b + c)
}
