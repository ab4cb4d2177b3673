fn first() {
    if true {
        second()
}

fn second() {
    third()
}

fn third() {
    println(3)
    }
}
