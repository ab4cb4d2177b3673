// A range and a slice get a counted loop. Any other iterator is called until it gives null.
#foreign fn items() u16[]
#foreign fn take(value: u16)

struct Countdown {
    left: u16
}

fn iter(self: &Countdown) Countdown {
    return self.*
}

#foreign fn next(self: &Countdown) u16?

fn main() {
    for item in items() {
        for step in 1..item {
            take(step)
        }
    }
    for left in (Countdown { left = 3 }) {
        take(left)
    }
}
