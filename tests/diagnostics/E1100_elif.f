fn main() {
    if 1 > 2 {
        println("more")
    } elif 1 < 2 {
        println("less")
    }
}
