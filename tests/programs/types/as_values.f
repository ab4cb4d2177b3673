// Types in expressions, and what they tell.
struct Pair(T) { first: T, second: T }
struct Mixed { small: u8, large: i64 }
enum Coin { Heads, Tails }
fn name_of(value: $T) String { T.name }
fn zero(t: Type($T)) T {
    let value: T
    value
}
fn describe(info: TypeInfo) usize { info.size }
fn main() {
    println(name_of(Pair { first = 1u8, second = 2 }))
    //! out: Pair(u8)
    let stored = Pair(i16)
    println(stored.size)
    //! out: 4
    println(zero(stored).second)
    //! out: 0
    println(size_of(&Mixed))
    //! out: 8
    println(describe(Mixed))
    //! out: 16
    let bytes: Type(u8[])
    println(bytes.name)
    //! out: u8[]
    let maybe: Type(&i32?)
    println(maybe.name)
    //! out: &i32?
    let to_optional: Type(&(i32?))
    println(to_optional.name)
    //! out: &(i32?)
    let references: Type((&i32)[])
    println(references.name)
    //! out: (&i32)[]
    println(name_of([1, 2]))
    //! out: [i32; 2]
    println(name_of((1, true)))
    //! out: (i32, bool)
    println(name_of((1,)))
    //! out: (i32,)
    println(name_of(describe))
    //! out: fn(TypeInfo) usize
    let info = type_of(Mixed)
    println(info.fields[1].name)
    //! out: large
    println(info.fields[1].offset)
    //! out: 8
    println(info.fields[1].type.name)
    //! out: i64
    println(stored.type_params[0])
    //! out: T
    println(stored.type_args[0].name)
    //! out: i16
    println(type_of(Coin).kind == TypeKind.Enum)
    //! out: true
    println(maybe.kind == TypeKind.Enum)
    //! out: true
    println(bytes.kind == TypeKind.Struct)
    //! out: true
    println(size_of(Type(Mixed)))
    //! out: 0
}
