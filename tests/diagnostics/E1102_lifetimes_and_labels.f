fn first(text: &'a String) {}

fn main() {
    loop {
        break 'outer
    }
}
