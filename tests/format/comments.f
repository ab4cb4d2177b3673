// At the top.


/// A point.
struct Point { // after the brace
    x: i32,   // after a field

    // above a field
    y: i32
    // at the end
}

fn main() {
    // first

    call(a, // one
        b) // two
    call(a, b) // A long comment does not make the code before it wrap, however far past the limit it goes.
    let table = [
        1, 0, // row
        0, 1 // last row
    ]
    let sum = a + // after the operator
        b // before the operator
        + c
    let chain = items
        // why
        .first()
        .second()
    if (a // a line break counts without these parentheses
        - b) {
    } // between
    else {
        // only
    }
    x match {
        // above an arm
        A => 1 // before the comma
        , B => 2 // last arm
    }
    let value = // after the mark
        compute(1)
}
// At the end.
