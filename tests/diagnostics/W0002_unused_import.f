import std.list
import std.test

test "a name in a test counts as used" {
    assert_true(true, "it does")
}
