// Foreign functions redeclared, overloaded, used as values and given every variadic kind.
struct Quotient { quot: i64, rem: i64 }
enum Level { Low = -3 }
#foreign fn printf(format: &u8, ...) i32
#foreign fn ldiv(a: i64, b: i64) Quotient
#foreign fn strlen(text: &u8) usize
#foreign fn strlen(text: &i8) u32
#foreign fn toupper(letter: i32) i32
#foreign fn strchr(text: &u8, letter: i32) &u8?
#foreign fn snprintf(to: &u8?, size: usize, format: &u8, ...) i32
fn malloc(flag: bool) String { "not C's" }
fn main() {
    let result = ldiv(-7, 2u8)
    println(result.quot * 10 + result.rem)
    //! out: -31
    println(strlen("four".ptr) + strlen("three".ptr as &i8))
    //! out: 9
    let upper = toupper
    println(upper(97))
    //! out: 65
    let divide: fn(i64, i64) Quotient = ldiv
    println(divide(9, 4).rem)
    //! out: 1
    println(strchr("abc".ptr, 'z' as i32) == null)
    //! out: true
    let none: &u8? = null
    printf("%d %d %d %d %u %ld\n".ptr, true, Level.Low, -1i16, 65535u16, 'a', none)
    //! out: 1 -3 -1 65535 97 0
    println(snprintf(null, 0, "%p".ptr, upper) > 2)
    //! out: true
    let buffer = [0u8; 8]
    snprintf(buffer, buffer.len, "%ld".ptr, 5_000_000_000)
    println(buffer[..7] as String)
    //! out: 5000000
    println(malloc(true))
    //! out: not C's
}
