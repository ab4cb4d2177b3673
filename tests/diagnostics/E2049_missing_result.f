fn sign(n: i32) i32 {
    if n < 0 {
        return -1
    }
}

fn bare(n: i32) i32 {
    return
        n
}
