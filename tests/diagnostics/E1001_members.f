struct Config {
    retries: i32 = 3
}

enum Shape {
    Circle { radius: i32 }
    Square(side: i32)
}

enum Flag {
    Both = 1 | 2
}
