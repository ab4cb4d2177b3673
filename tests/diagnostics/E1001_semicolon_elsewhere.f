fn main() {
    println(1;)
    let _pair: i32; 2] = [1, 2]
}
