//! out: 32766
//! out: 300
//! out: 7
fn first(a: i16, _: i16) i16 {
    return a
}

fn pick(flag: bool, maybe: $T?) {
    println(first(if flag { 32766 } else { 1u8 }, 1))
    println(first(maybe match { Some(_) => 300, None => 1u8 }, 1))
    println(first(if flag { 7 } else { 8 }, 1))
}

fn main() {
    pick(true, Some("text"))
}
