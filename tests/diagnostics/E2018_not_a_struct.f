enum Light { Red }

fn main() {
    let light = Light { red = true }
    let number = i32 { value = 1 }
}
