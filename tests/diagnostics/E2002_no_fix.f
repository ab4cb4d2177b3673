fn sizes(wide: bool) {
    let corners: [i32; 4] = [1, 2, 3]
    let label = if wide { "wide" } else { 0 }
    let count: i32 = null
    let place: &i32 = 1 + 2
    return 5
}
