fn main() {
    for i in 0..3 {
        if i > 0 {
            println(i) // not the first
        println("next")
    }
    println(Some(1) match { Some(n) => n, None => 0 )
}
