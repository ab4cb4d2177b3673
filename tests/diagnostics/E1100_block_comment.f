/*
 * Says hello.
 * Then ends.
 */
fn main() {
    println("hello") /* to all */
}
