// An `if` that gives an array gives a copy, unless a slice is wanted of its branches.
fn main(args: String[]) {
    let left = [1, 2]
    let right = [3, 4]
    let is_left = args.len == 1
    let copy = (if is_left { left } else { right })[..]
    copy[0] = 9
    println(left[0])
    //! out: 1
    for item in (if is_left { left } else { right }) {
        left[1] = 8
        println(item)
        //! out: 1
        //! out: 2
    }
    let view: i32[] = if is_left { left } else { right }
    view[0] = 7
    println(left[0])
    //! out: 7
}
