async fn fetch() i32 {
    return 1
}

fn main() {
    println(await fetch())
}
