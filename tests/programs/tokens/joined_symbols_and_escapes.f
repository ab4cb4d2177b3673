// Symbols that split or join by their position, and every escape.
fn read(p: &&i32) i32 { p.*.* }
fn main() {
    let n = 3
    let p = &n
    p.*=4
    println(p.* * 2)
    //! out: 8
    println(p.**p.*)
    //! out: 16
    println(read(&p))
    //! out: 4
    let twice: i32?? = Some(null)
    println(twice.has_value)
    //! out: true
    println(7 as i32? ?? 0)
    //! out: 7
    let once: i32? = null
    println(once??9)
    //! out: 9
    println("// not a comment")
    //! out: // not a comment
    println("a\0b".len)
    //! out: 3
    println(("abc".ptr + 3).*)
    //! out: 0
    println("\u41\u00e9x")
    //! out: Aéx
    println("\u0000410")
    //! out: A0
    println("\u10FFFF".len)
    //! out: 4
    println("\'\"\\")
    //! out: '"\
    println('\'' as u32)
    //! out: 39
    println('"' as u32)
    //! out: 34
    println('\u20AC')
    //! out: €
    println('😀' as u32)
    //! out: 128512
    println(b'\n')
    //! out: 10
    println(b'\0')
    //! out: 0
    println(b'\\')
    //! out: 92
    println("${n}")
    //! out: ${n}
}
