pub struct Key {
    teeth: i32
}

pub fn make_key() Key {
    return .{ teeth = 3 }
}

fn turns(key: Key) i32 {
    return key.teeth
}
