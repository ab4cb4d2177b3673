#foreign fn report(level: i32, ..., text: &u8)
