fn main() {
    let pair: (i32, i32)? = null
    pair match {
        Some(..) => println("some")
        [first] => println("other")
    }
}
