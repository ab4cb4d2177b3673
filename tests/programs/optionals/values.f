// Optionals as places, as enums, nested and compared.
struct Inner { n: i32, maybe: i32? }
struct Outer { inner: Inner?, link: &Inner? }
enum Choice { None, Some(bool) }
fn loud(n: i32) i32 {
    println("evaluated")
    n
}
fn main() {
    let inner: Inner? = Inner { n = 1, maybe = null }
    inner.value.n += 1
    let place = &inner.value.maybe
    place.* = 3
    println(inner.value.n + inner.value.maybe.value)
    //! out: 5
    let built: i32? = .{ has_value = true, value = 4 }
    let unbuilt: i32? = .{ value = loud(4), has_value = false }
    //! out: evaluated
    println(built == 4 and unbuilt == null)
    //! out: true
    let n = 1
    let link: &i32? = .{ has_value = false, value = &n }
    println(link as usize)
    //! out: 0
    let choice = Some(true)
    let is_choice: Choice = choice
    let wanted: bool? = Some(false)
    let absent: bool? = None
    println(wanted.has_value and !absent.has_value)
    //! out: true
    println(built == unbuilt)
    //! out: false
    println(unbuilt == unbuilt)
    //! out: true
    println(4 == built)
    //! out: true
    println(unbuilt != 0)
    //! out: true
    println(null != inner)
    //! out: true
    let text: String? = "abc"[1..]
    println(text == "bc")
    //! out: true
    let nested: &i32?? = Some(null)
    println(nested == null)
    //! out: false
    nested match {
        Some(Some(_)) => println("both")
        Some(None) => println("outer only")
        //! out: outer only
        None => println("neither")
    }
    println((unbuilt ?? built).has_value)
    //! out: true
    println(unbuilt ?? 200u8)
    //! out: 200
    println(built ?? panic("not evaluated"))
    //! out: 4
    let outer: Outer? = Outer { inner, link = null }
    println(outer?.inner?.maybe ?? 0)
    //! out: 3
    println(outer?.link?.n ?? -1)
    //! out: -1
    outer.value.link = &inner.value
    println(outer?.link?.n ?? -1)
    //! out: 2
    println(outer.value.link.*.n)
    //! out: 2
    println(text?.len ?? 0)
    //! out: 2
}
