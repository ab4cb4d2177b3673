fn main() {
    println(/* count */ 3)
}
