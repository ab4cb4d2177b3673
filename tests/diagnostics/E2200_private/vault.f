struct Key {
    teeth: i32
}

fn make_key() Key {
    return .{ teeth = 3 }
}
