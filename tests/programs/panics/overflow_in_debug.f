// Each overflow names its line in a debug build. A child process runs each case.
//! mode: debug
#foreign fn fork() i32
#foreign fn wait(status: &i32) i32
fn fail(case: i32) {
    let one: u8 = 1
    let smallest = -32768i16
    if case == 0 { 127i8 + 1 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:8:
    if case == 1 { 0usize - 1 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:11:
    if case == 2 { 4294967296 * 2147483648 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:14:
    if case == 3 { -one }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:17:
    if case == 4 { smallest *= -1 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:20:
    if case == 5 { one << 8 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:23:
    if case == 6 { one >> -1 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:26:
    if case == 7 { one >>> 256 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:29:
    if case == 8 { one <<= 0x1_0000_0000 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:32:
    if case == 9 { 'a' - 'b' }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:35:
    if case == 10 { let wide: i64 = one + 255 }
    //! err: panic: integer overflow
    //! err: overflow_in_debug.f:38:
}
fn main() {
    for case in 0..11 {
        if fork() == 0 {
            fail(case)
            exit(0)
        }
        let status = 0
        wait(&status)
        if status != 1 << 8 { println(case) }
    }
}
