// Errors inside generic bodies, found when they are instantiated.
struct Box(T) { item: T }
fn field(value: $T) i32 {
    value.count //~ E2014
}
fn grow(value: $T) {
    grow(Box { item = value }) //~ E2205
}
fn item(it: $I) Item(I)? { null } //~ E2003
fn main() {
    field(true)
    grow(true)
}
