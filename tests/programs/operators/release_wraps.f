// With `--release`, overflow wraps and a shift's count is masked, on constants too.
//! mode: release
fn grows(n: i32) bool { n + 1 > n }
fn main() {
    println(127i8 + 1)
    //! out: -128
    println(0u64 - 1)
    //! out: 18446744073709551615
    println(65535u16 * 65535)
    //! out: 1
    let smallest = -9223372036854775808
    println(-smallest)
    //! out: -9223372036854775808
    let one: u8 = 1
    println(-one)
    //! out: 255
    println(one << 9)
    //! out: 2
    println(one << -1)
    //! out: 128
    println(-32768i16 >>> 31u64)
    //! out: 1
    println(grows(2147483647))
    //! out: false
    one -= 2
    println(one)
    //! out: 255
}
