// The FLang half of abi.c.

enum Level {
    Low
    Middle
    High
}

enum Shape {
    Square(i64)
    Box(i32, i32)
}

#foreign fn show(kinds: &u8, ...)
#foreign fn show_narrow(small: i8, byte: u8)
#foreign fn low_byte(number: i64) i8
#foreign fn tail(text: String, skip: usize) String
#foreign fn doubled(n: i32?) i32?
#foreign fn area(shape: Shape) i64

pub fn main(args: String[]) {
    show("iiiiiiliiiil".ptr, -1i8, 255u8, -300i16, 65535u16, true, Level.High, -5000000000, 7, 8, 9, 10u8, 11i64)
    const noisy = 0x7f7f_7f7f + args.len as i64
    show_narrow(noisy as i8, (noisy + 72) as u8)
    println(low_byte(0x1234_56fe) as i64)
    const through_a_value = tail
    const text = through_a_value("oh, hey", 4)
    print(text.len)
    print(" ")
    println(text)
    print(doubled(21) ?? 0)
    print(" ")
    println(doubled(null) ?? 0)
    print(area(Shape.Box(2, 3)))
    print(" ")
    println(area(Shape.Square(3)))
}
