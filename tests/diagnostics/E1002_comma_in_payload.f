enum Pair { Both(i32 i32) }

fn main() {
    Both(1, 2) match {
        Both(a, b) => println(a + b)
    }
}
