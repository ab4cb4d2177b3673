struct Node {
    value: i32
    next: Node?
}
