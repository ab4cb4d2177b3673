struct Countdown { left: i32 }
struct Bag {}

fn next(self: &Countdown) i32? { return null }

fn walk(count: i32, countdown: Countdown, bag: Bag) {
    for i in count {}
    for i in countdown {}
    for i in bag {}
}
