struct Point(i32, i32)

enum Flag: u8 { Off, On }
