// How `&`, `[]`, `?` and `fn` group in a type.
fn bytes() u8[]? { null }
fn add(a: i32, b: i32) i32 { a + b }
fn greet() { println("hello") }
fn pick() fn(i32, i32) i32 { add }
fn main() {
    let numbers = [1, 2, 3]
    let view: i32[] = numbers
    let to_slice: &i32[] = &view
    println(to_slice.*.len)
    //! out: 3
    let maybe_slice: &i32[]? = &view
    println(maybe_slice.value[2])
    //! out: 3
    let n = 4
    let references: (&i32)[] = [&n, &numbers[0]]
    println(references[0].* + references[1].*)
    //! out: 5
    let optionals: i32?[] = [null, 6]
    println(optionals[0] ?? optionals[1] ?? 0)
    //! out: 6
    let slot: i32? = null
    let to_optional: &(i32?) = &slot
    to_optional.* = 7
    println(slot.value)
    //! out: 7
    let source: fn() u8[]? = bytes
    println(source() == null)
    //! out: true
    let named: fn(left: i32, right: i32) i32 = add
    let unnamed: fn(i32, i32) i32 = named
    println(unnamed(1, 2))
    //! out: 3
    let action: (fn())? = greet
    let explicit: fn() void = action.value
    let unit: fn() () = explicit
    unit()
    //! out: hello
    let picker: fn() fn(i32, i32) i32 = pick
    println(picker()(3, 4))
    //! out: 7
}
