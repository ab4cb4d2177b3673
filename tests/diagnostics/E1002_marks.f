struct Box($T) { value: T }

fn one(): i32 {
    let n := 1
    return n
}

fn main() {
    let box = Box { value: one() }
    for let i in 0..box.value {
        Some(i) match {
            Some(n) -> println(n)
            None: println("none")
        }
    }
}
