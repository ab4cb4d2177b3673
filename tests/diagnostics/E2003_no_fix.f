struct Holder {
    value: $T
}

fn scale(factor: f64, picture: Picture) {}
