// Values whose types are known only when an open literal has taken its default.
enum Door { Open, Shut }
enum Book { Shut }
fn late(value: $T, _: i32) T { value }
fn late(value: $T, _: i64) T { value }
fn main() {
    let flags = late([5u8, 5u8], 0)
    flags[1] = 1 < 2
    println(flags[1])
    //! out: 1
    let flag = late(5u8, 0)
    flag = 2 < 1
    println(flag)
    //! out: 0
    let none: i32? = null
    println((Some(late(none, 0)) ?? none).has_value)
    //! out: false
    let nested: (i32?)? = null
    println((nested ?? Some(late(none, 0))).has_value)
    //! out: true
    println((late(nested, 0) ?? Some(late(none, 0))).value.has_value)
    //! out: false
    let door = late(Door.Open, 0)
    door = Shut
    println(door as i32)
    //! out: 1
}
