//! The `flang` command.

fn main() {
    flang::main()
}
