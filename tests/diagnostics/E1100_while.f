fn main() {
    let n = 0
    while n < 3 {
        n += 1
    }
    while true {
        break
    }
}
