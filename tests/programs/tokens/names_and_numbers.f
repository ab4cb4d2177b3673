// Only the keywords are reserved, and numbers are read as the rules spell them.
struct Words { type: i32, impl: i32, default: i32, test: i32 }
fn while(mut: i32) i32 { mut + 1 }
fn foreign(self: i32, _: bool, _: bool) i32 { self }
fn double(n: i32) i32 { n * 2 }
fn main() {
    let words = Words { type = 1, impl = 2, default = 3, test = 4 }
    println(words.type + words.impl + words.default + words.test)
    //! out: 10
    let mut = 5
    let elif = 6
    let await = 7
    let switch = mut + elif + await
    println(while(switch))
    //! out: 19
    println(foreign(3, true, false))
    //! out: 3
    let _ = 1
    let _ = "again"
    let _9 = 0
    for _ in 0..3 { _9 += 1 }
    println(_9)
    //! out: 3
    println(010)
    //! out: 10
    println(0XfF)
    //! out: 255
    println(1__0_)
    //! out: 10
    println(0xffu8)
    //! out: 255
    println(0xABi32)
    //! out: 171
    println(1_u8)
    //! out: 1
    println(0x1e+1)
    //! out: 31
    println(5.double())
    //! out: 10
    let nested = ((1, 2), (3, (4, 5)))
    println(nested.0.1)
    //! out: 2
    println(nested.1.1.0)
    //! out: 4
    println(nested.0.1.double())
    //! out: 4
    for i in nested.0.0..nested.0.1 { println(i) }
    //! out: 1
    let i32 = 8
    println(i32)
    //! out: 8
}
