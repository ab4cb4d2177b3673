// What one overload wants of an argument must not decide which overload is called.
enum Tree(T) { Leaf(T), Empty }
fn pick(n: i64) { println("i64") }
fn pick(n: u32?) { println("u32?") }
fn grow(tree: Tree(u8)) { println("bytes") }
fn grow(anything: $T) { println(T.name) }
fn hold(n: u32?) { println("u32?") }
fn hold(anything: $T) { println(T.name) }
fn main() {
    pick(Some(1) match { Some(_) => 1u32, None => 2u32 })
    //! out: i64
    pick(Some(1))
    //! out: u32?
    grow(Leaf(1))
    //! out: bytes
    grow(Leaf("text"))
    //! out: Tree(String)
    hold(Some(1))
    //! out: u32?
    hold(Some(true))
    //! out: bool?

    let nested: (i32?)? = null
    let inner: i32? = 7
    println((nested ?? Some(inner)).value.value)
    //! out: 7
    println((nested ?? Some(8)).value)
    //! out: 8
}
