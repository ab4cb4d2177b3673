import vault

fn main() {
    println(make_key().turns())
}
