fn one() i32 { return 1 }

fn change(name: String) {
    one() = 2
    name[0] = b'x'
}
