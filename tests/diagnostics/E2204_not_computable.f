fn seed() i32 { return 4 }

const SEED = seed()
const FIRST: i32 = SECOND + 1
const SECOND: i32 = FIRST + 1
const SHARE = 10 / 0
const BYTE: u8 = 200u8 + 100
