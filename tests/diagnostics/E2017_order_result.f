struct Version { number: i32 }

fn op_cmp(a: Version, b: Version) bool { return a.number < b.number }

fn is_older(a: Version, b: Version) bool {
    return a < b
}
