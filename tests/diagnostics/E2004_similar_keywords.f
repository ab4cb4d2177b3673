fn main() {
    loop {
        if True {
            brek
        }
    }
}
