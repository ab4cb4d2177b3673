// Variants put different scalars at one offset. Passing and returning keeps each one's bytes.
//! out: 200 true
//! out: -3 70000
//! out: 42
//! out: 18446744073709551615

enum Cell {
    Small(u8, bool)
    Mixed(i16, i32)
    Link(&i32)
    Wide(u64)
}

fn through(cell: Cell, depth: i32) Cell {
    return if depth == 0 { cell } else { through(cell, depth - 1) }
}

fn show(first: $A, second: $B) {
    print(first)
    print(" ")
    println(second)
}

fn main(args: String[]) {
    let answer = 42i32
    const pass = through
    for cell in [
        Cell.Small(200, true),
        Mixed(-3, 70000),
        Link(&answer),
        Wide(0xFFFF_FFFF_FFFF_FFFF),
    ] {
        pass(through(cell, args.len as i32), 2) match {
            Small(a, b) => show(a, b),
            Mixed(a, b) => show(a, b),
            Link(target) => println(target.*),
            Wide(number) => println(number)
        }
    }
}
