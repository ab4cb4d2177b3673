func one() i32 {
    return 1
}

export fn two() i32 {
    return 2
}

main() {
    println(one() + two())
}
