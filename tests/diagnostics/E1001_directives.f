# a comment
fn main() {
    # another
}

#[inline]
fn first() {}

#inline fn second() {}

#intrinsic fn third()

#link "m"
