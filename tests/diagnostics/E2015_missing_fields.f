struct Colour { red: u8, green: u8, blue: u8 }

fn black() Colour {
    return .{ red = 0 }
}
