// Values in the parentheses make it the variant, and types the type.
enum Query { Range(i32, i32), Slice(String) }
fn main() {
    let queries = [Range(1, 9), Slice("all")]
    for query in queries {
        query match {
            Range(_, end) => println(end)
            Slice(text) => println(text)
        }
    }
    //! out: 9
    //! out: all
    println(size_of(Range(u8)))
    //! out: 2
}
