// Where a generic body finds its functions: its own module, its arguments' modules, its caller's.
import generic
import other
import shapes

fn label(n: i32) String { "main's" }
fn own(n: i32) String { "main's own" }
fn main() {
    println(area_of(square()))
    //! out: 9
    let shape = square()
    println(area_of(&shape))
    //! out: 10
    println(area_of(Box { item = shape }))
    //! out: 11
    println(label_of(1i32))
    //! out: main's
    println(other_label())
    //! out: other's
    println(nested_label(1i32))
    //! out: main's
    println(other_nested_label())
    //! out: other's
    println(own_of(1i32))
    //! out: generic's own
}
