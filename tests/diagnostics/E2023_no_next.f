struct Bag {}
struct Cursor {}

fn iter(self: &Bag) Cursor { return .{} }

fn walk(bag: Bag) {
    for item in bag {}
}
