import std.list
import std.sort
import std.string

fn main() {
    const name = from_view(" oak")
    println(name.trim())
    const twice = concat(name, name)
    const view: String = name
    const numbers = list([2, 1])
    println(is_sorted(numbers))
}
