fn main() {
    for i in 0..3
        println(i)
    }
    if true:
        println("yes")
    }
}
