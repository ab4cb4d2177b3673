fn forgotten(n: i32) i32 {
    return forgotten(n - 1)
}

fn _kept() {}

fn only_tested() {}

test "a name in a test counts as used" {
    only_tested()
}
