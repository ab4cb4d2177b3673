fn total(values: $T[]) T {
    return values[0] + values[1]
}

fn twice(values: $T[]) T {
    return total(values)
}

fn main() {
    twice([true, false])
}
