pub fn first(values: $T[], _unused: i32) T {
    let spare = values.len
    return values[0]
}

fn main() {
    let total = 1
    let _meant = 2
    for pass in 0..3 {}
    Some(1) match { Some(value) => {}, None => {} }
}
