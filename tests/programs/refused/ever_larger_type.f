// One error, however often the type is used.
struct Nest(T) { deeper: &Nest((T, T))? } //~ E2205
fn main() {
    let nest: Nest(i32)
    println(size_of(Nest(u8)))
}
