//! out: 7
//! out: 1970-01-01T00:00:00Z
//! out: 1
// A library module may lie in several files. Its methods are found in all of them.
import values

fn main() {
    println(number().stringify().as_view())
    println(epoch().to_iso().as_view())
    println(failing().spawn().unwrap().wait().unwrap())
}
