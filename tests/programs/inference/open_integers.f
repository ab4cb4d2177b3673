// What settles the type of an integer literal, and what does not.
fn name_of(value: $T) String { T.name }
fn identity(value: $T) T { value }
fn take(n: u16) {}
fn returned() i8 {
    let n = 1
    println(name_of(n))
    n
}
fn main() {
    let argument = 1
    println(name_of(argument))
    //! out: u16
    take(argument)
    let wider: i64 = argument
    returned()
    //! out: i8
    let operand = 2
    let sum = operand + 3
    println(sum + 4u8)
    //! out: 9
    println(name_of(operand))
    //! out: u8
    let pair = (1, 2)
    let first: u64 = pair.0
    println(name_of(pair))
    //! out: (u64, i32)
    let items = [1, 2]
    items[0] = 3i16
    println(name_of(items))
    //! out: [i16; 2]
    for i in 0..1 {
        take(i)
        println(name_of(i))
        //! out: u16
    }
    let through = identity(5)
    let settled: isize = through
    println(name_of(through))
    //! out: isize
    let index = 1
    let unasked = items[index] + (items.ptr + index).* + (1i16 << index) + index as i16
    printf("%d\n".ptr, index)
    //! out: 1
    println(name_of(index))
    //! out: i32
    println(18446744073709551615 as u64)
    //! out: 18446744073709551615
    println(256 as u8)
    //! out: 0
    println(-1 as u16)
    //! out: 65535
    let grows = 1
    grows = 3_000_000_000
    println(name_of(grows))
    //! out: i64
    println(name_of(-2147483648))
    //! out: i32
    println(name_of(2147483648))
    //! out: i64
    let printed = 200
    println(printed)
    //! out: 200
    let byte: u8 = printed
    println(name_of(printed))
    //! out: u8
    let shifted: u64 = 1 << 40
    println(shifted)
    //! out: 1099511627776
    let pointee = 7
    let pointer: &u8 = &pointee
    println(name_of(pointee))
    //! out: u8
}
