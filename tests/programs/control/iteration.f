// What `for` evaluates and calls, over built-in and user types.
struct Countdown { left: i32 }
struct Gaps { at: i32 }
fn iter(countdown: Countdown) Countdown { countdown }
fn next(countdown: &Countdown) i32? {
    countdown.left -= 1
    if countdown.left >= 0 { countdown.left }
}
fn iter(gaps: &Gaps) &Gaps { gaps }
fn next(gaps: &Gaps) i32?? {
    gaps.at += 1
    if (gaps.at > 2) return null
    if (gaps.at == 1) return Some(null)
    Some(Some(gaps.at))
}
fn three() Countdown {
    print("made,")
    .{ left = 3 }
}
fn main() {
    for n in three() { print(n) }
    println("")
    //! out: made,210
    let gaps = Gaps { at = 0 }
    for gap in gaps { println(gap ?? -1) }
    //! out: -1
    //! out: 2
    println(gaps.at)
    //! out: 3
    for n in 253u8..255 { println(n) }
    //! out: 253
    //! out: 254
    for n in -128i8..-127 { println(n) }
    //! out: -128
    for n in 9223372036854775807u64..9223372036854775809 { print(n % 10) }
    println("")
    //! out: 78
    for letter in 'a'..'d' { print(letter) }
    println("")
    //! out: abc
    for byte in "é" { println(byte) }
    //! out: 195
    //! out: 169
    let items = [1, 2, 3]
    for item in items {
        items[2] = 30
        print(item)
    }
    println("")
    //! out: 1230
    let view: i32[] = items
    for item in view {
        view = view[..0]
        print(item)
    }
    println("")
    //! out: 1230
    for item in &items { print(item) }
    println("")
    //! out: 1230
    let range = 0..2
    for i in range {
        range = 0..9
        for j in (0..2).iter() { print(i + j) }
    }
    println("")
    //! out: 0112
}
