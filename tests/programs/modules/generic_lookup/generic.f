pub struct Box(T) { item: T }
fn own(n: i64) String { "generic's own" }
pub fn area_of(shape: $T) i32 { area(shape) }
pub fn label_of(value: $T) String { label(value) }
pub fn nested_label(value: $T) String { label_of(value) }
pub fn own_of(value: $T) String { own(value) }
