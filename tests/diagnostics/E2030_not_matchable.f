fn describe(count: i32) String {
    return count match { else => "some" }
}
