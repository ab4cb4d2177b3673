fn both(count: i32, ready: bool) bool {
    return ready and count
}
