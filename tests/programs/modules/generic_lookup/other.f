import generic
fn label(n: i32) String { "other's" }
pub fn other_label() String { label_of(1i32) }
pub fn other_nested_label() String { nested_label(1i32) }
