enum Light { Red }
enum Paint { Red }

fn main() {
    let colour = Red
}
