// Types that mention each other have one `TypeInfo` each.
//! out: true
//! out: Pair(i32) T i32 second 4

struct Pair(T) {
    first: T
    second: T
}

fn main() {
    const info = type_of(Pair(i32))
    println(info.fields[0].type == info.type_args[0])
    const words = [info.name, info.type_params[0], info.type_args[0].name, info.fields[1].name]
    for word in words {
        print(word)
        print(" ")
    }
    println(info.fields[1].offset)
}
