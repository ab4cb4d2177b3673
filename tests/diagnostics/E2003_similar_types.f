struct Account {
    balance: int
    owner: string
}

pub fn open(_names: List(String)) Acount {
    return .{ balance = 0, owner = "" }
}
