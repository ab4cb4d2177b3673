// How arguments and the wanted result bind type parameters.
struct Pair(T) { first: T, second: T }
enum Outcome(T, E) { Good(T), Bad(E) }
fn store(target: &$T, value: T) { target.* = value }
fn store_after(value: $T, target: &T) { target.* = value }
fn twice_named(a: $T, b: $T) String { T.name }
fn element(items: $T[]) String { T.name }
fn deep(value: (Pair(&$T), [$U?; 2])) String { U.name }
fn apply(f: fn($T) $U, value: T) U { f(value) }
fn is_negative(n: i64) bool { n < 0 }
fn identity(value: $T) T { value }
fn nothing() $T? { null }
fn convert(n: i32) $T { n as T }
fn count_down(n: $T) T { if n == 0 { n } else { count_down(n - 1) + 2 } }
fn never_instantiated(value: $T) { value.no_such_field.no_such_function() }
fn main() {
    let wide: i64 = 0
    store(&wide, -3i8)
    println(wide)
    //! out: -3
    store_after(200u8, &wide)
    println(wide)
    //! out: 200
    let slot: i32? = null
    store(&slot, 4)
    println(slot.value)
    //! out: 4
    println(twice_named(1u8, 1u32))
    //! out: u32
    println(element([true]))
    //! out: bool
    println(element("text"))
    //! out: u8
    let maybes: [char?; 2] = [null, 'x']
    println(deep((Pair { first = &wide, second = &wide }, maybes)))
    //! out: char
    println(apply(is_negative, -1i8))
    //! out: true
    let picked: fn(u8) u8 = identity
    println(picked(255))
    //! out: 255
    let none: String? = nothing()
    println(none == null)
    //! out: true
    let byte: u8 = convert(257)
    println(byte)
    //! out: 1
    println(count_down(3u8))
    //! out: 6
    let explicit = Pair(i64) { first = 1u8, second = 1 << 40 }
    println(explicit.second + explicit.first)
    //! out: 1099511627777
    let outcome = Outcome(i64, bool).Good(7u8)
    outcome match { Good(n) => println(n - 8), Bad(_) => {} }
    //! out: -1
    let nested: Pair(Pair(u8)) = .{ first = .{ first = 1, second = 2 }, second = Pair { first = 3, second = 4 } }
    println(nested.second.first)
    //! out: 3
}
