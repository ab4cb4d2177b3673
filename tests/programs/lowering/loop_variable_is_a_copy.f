// Writing to a loop's variable, or to what it counts to, changes no later pass.
//! out: 10 11 12 253 254 1 2

fn add_ten(number: &i32) {
    number.* += 10
}

fn main() {
    let end = 3
    for i in 0..end {
        i.add_ten()
        end = 0
        printf("%d ".ptr, i)
    }
    for byte in 253..255u8 {
        printf("%d ".ptr, byte)
        byte = 0
    }
    let items: i32[] = [1, 2]
    for item in items {
        items = items[..0]
        printf(if item == 1 { "%d " } else { "%d\n" }.ptr, item)
    }
}
