// A copy of a function that is made for one function value still calls whichever it is given.
//! out: 14 13 14
//! out: 56 13

fn double(x: i32) i32 {
    return x * 2
}

fn increment(x: i32) i32 {
    return x + 1
}

fn take_turns(x: i32, turns: i32, first: fn(i32) i32, second: fn(i32) i32) i32 {
    return if turns == 0 { x } else { take_turns(first(x), turns - 1, second, first) }
}

fn replaced(x: i32, step: fn(i32) i32) i32 {
    if x > 10 {
        step = increment
    }
    return step(x)
}

fn main(args: String[]) {
    const chosen = if args.len == 1 { double } else { increment }
    printf("%d %d %d\n".ptr, replaced(7, double), replaced(12, double), replaced(7, chosen))
    printf("%d %d\n".ptr, take_turns(7, 3, chosen, double), take_turns(5, 3, increment, double))
}
