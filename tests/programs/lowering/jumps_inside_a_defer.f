// A deferred body's own jumps and defers leave alone the jump that is running it.
//! out: aab1
//! out: aab2

fn choose(early: bool) i32 {
    {
        defer {
            for i in 0..4 {
                defer print("a")
                if i == 0 {
                    continue
                }
                break
            }
            print("b")
        }
        if early {
            return 1
        }
    }
    return 2
}

fn main() {
    println(choose(true))
    println(choose(false))
}
