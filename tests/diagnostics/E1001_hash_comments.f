# a comment
fn main() {
    # another
}
