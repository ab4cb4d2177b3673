fn wrap(value: $T) {
    wrap((value,))
}

fn main() {
    wrap(1)
}
