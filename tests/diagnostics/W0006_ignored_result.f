import std.result

fn save() Result(i32, String) {
    return Err("the disk is full")
}

fn main() {
    save()
}
