fn doubled(n: i32) i32 {
    return n * 2
}

fn main() {
    println(21.dubled())
}
