// Every route by which a second pointer reaches a variable must keep its reference from `noalias`.
//! out: 2
//! out: 2
//! out: 2
//! out: 2
//! out: 2
//! out: 2

struct Counter {
    value: i32
    itself: &Counter?
}

struct Holder {
    counter: &Counter?
}

const HOLDER = Holder { counter = null }

fn twice(a: &Counter, b: &Counter) i32 {
    a.value = 1
    b.value = 2
    return a.value
}

fn through_a_constant(a: &Counter) i32 {
    a.value = 1
    HOLDER.counter.value.value = 2
    return a.value
}

fn through_itself(a: &Counter) i32 {
    const b = a.itself.value
    a.value = 1
    b.value = 2
    return a.value
}

fn through_a_number(a: &Counter, address: usize) i32 {
    const b = address as &Counter
    a.value = 1
    b.value = 2
    return a.value
}

fn through_a_field(a: &Counter, field: &i32) i32 {
    a.value = 1
    field.* = 2
    return a.value
}

fn through_a_result(a: &Counter, b: &Counter) i32 {
    a.value = 1
    b.value = 2
    return a.value
}

fn either(a: &Counter, b: &Counter, first: bool) &Counter {
    return if first { a } else { b }
}

fn main(args: String[]) {
    let a: Counter
    println(twice(&a, &a))

    let b: Counter
    const holder = &HOLDER
    holder.counter = &b
    println(through_a_constant(&b))

    let c: Counter
    c.itself = &c
    println(through_itself(&c))

    let d: Counter
    println(through_a_number(&d, &d as usize + args.len - 1))

    let e: Counter
    println(through_a_field(&e, &e.value))

    let f: Counter
    let g: Counter
    println(through_a_result(&f, either(&f, &g, args.len == 1)))
}
