fn main() {
    fn double(n: i32) i32 {
        return n * 2
    }
    println(double(2))
}
