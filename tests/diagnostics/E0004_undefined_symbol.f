//! command: build
#foreign fn absent_from_libc()

fn main() {
    absent_from_libc()
}
