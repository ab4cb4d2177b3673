// Every way out of a block shares one copy of its defer, and a result is stored before that runs.
#foreign fn ask() bool
#foreign fn release(handle: i32)

fn main() i32 {
    defer release(1)
    loop {
        defer release(2)
        if (ask()) break
        if (ask()) return 7
    }
    return 0
}
