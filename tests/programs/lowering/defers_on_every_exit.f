// One copy of each defer serves the end of its block, `break`, `continue` and `return`.
//! out: 0 inner outer 1 outer 2 inner outer after function
//! out: 0 inner outer 1 outer 2 inner outer function
//! out: 7 20

fn walk(leaves: bool) i32 {
    defer println("function")
    for i in 0..5 {
        print(i)
        defer print(" outer ")
        if i == 1 {
            continue
        }
        defer print(" inner")
        if i == 2 {
            if leaves {
                return i * 10
            }
            break
        }
    }
    print("after ")
    return 7
}

fn main() {
    const results = (walk(false), walk(true))
    print(results.0)
    print(" ")
    println(results.1)
}
